import { Readable } from 'node:stream';
import { GetObjectCommand, PutObjectCommand, S3Client } from '@aws-sdk/client-s3';
import { mockClient } from 'aws-sdk-client-mock';
import { beforeEach, describe, expect, it } from 'vitest';
import { S3Store } from '../../../lib/service/storage/s3.ts';
import { ObjectTooLarge } from '../../../lib/service/storage/store.ts';

const s3 = mockClient(S3Client);
const store = new S3Store('bucket');
const failure = (name, httpStatusCode, attempts = 1) =>
  Object.assign(new Error(name), { name, $metadata: { httpStatusCode, attempts } });
const holding = (text) => ({ Body: { transformToByteArray: async () => Buffer.from(text) } });

beforeEach(() => {
  s3.reset();
});

describe('the S3 store', () => {
  it('tries a conditional write again after a 409', async () => {
    const conflict = failure('ConditionalRequestConflict', 409);
    s3.on(PutObjectCommand).rejectsOnce(conflict).rejectsOnce(conflict).resolves({});
    expect(await store.put('k', 'v', { ifTag: null })).toBe(true);
    expect(s3.commandCalls(PutObjectCommand, { IfNoneMatch: '*' })).toHaveLength(3);
  });

  it('knows its own write when the reply to it was lost', async () => {
    s3.on(PutObjectCommand).rejects(failure('PreconditionFailed', 412, 2));
    s3.on(GetObjectCommand).resolves(holding('mine'));
    expect(await store.put('k', 'mine', { ifTag: null })).toBe(true);
    expect(await store.put('k', 'other', { ifTag: null })).toBe(false);
  });

  it('does not take a refusal or a missing bucket for a missing key', async () => {
    s3.on(GetObjectCommand).rejectsOnce(failure('AccessDenied', 403)).rejectsOnce(failure('NoSuchBucket', 404));
    await expect(store.get('k')).rejects.toThrow('AccessDenied');
    await expect(store.get('k')).rejects.toThrow('NoSuchBucket');
  });

  it('reads the version asked for, and finds nothing once that is gone', async () => {
    s3.on(GetObjectCommand, { VersionId: 'v1' }).resolves(holding('old'));
    s3.on(GetObjectCommand, { VersionId: 'v0' }).rejects(failure('NoSuchVersion', 404));
    expect(String((await store.get('k', { version: 'v1' })).body)).toBe('old');
    expect(await store.get('k', { version: 'v0' })).toBeUndefined();
  });

  it('tags only temporary objects for expiry', async () => {
    s3.on(PutObjectCommand).resolves({});
    await store.put('checkpoint', 'v', { temporary: true });
    await store.put('result', 'v');
    const tags = s3.commandCalls(PutObjectCommand).map(({ args }) => args[0].input.Tagging);
    expect(tags).toEqual(['temporary=true', undefined]);
  });

  it('refuses an oversized object without reading its body', async () => {
    const Body = Readable.from(['never read']);
    s3.on(GetObjectCommand).resolves({ ContentLength: 5e9, Body });
    await expect(store.get('k', { maxBytes: 100 })).rejects.toBeInstanceOf(ObjectTooLarge);
    expect([Body.readableDidRead, Body.destroyed]).toEqual([false, true]);
  });
});
