import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { CreateBucketCommand, S3Client } from '@aws-sdk/client-s3';
import { buildApp } from 'fauxqs';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { FolderStore } from '../../../lib/service/storage/folder.ts';
import { MemoryStore } from '../../../lib/service/storage/memory.ts';
import { S3Store } from '../../../lib/service/storage/s3.ts';
import { ObjectTooLarge } from '../../../lib/service/storage/store.ts';

const scratch = mkdtempSync(join(tmpdir(), 'pitchplan-stores-'));
const server = buildApp({ logger: false });
let client: S3Client;
let made = 0;

beforeAll(async () => {
  client = new S3Client({ endpoint: await server.listen({ host: '127.0.0.1', port: 0 }), forcePathStyle: true });
});
afterAll(async () => {
  client.destroy();
  await server.close();
  rmSync(scratch, { recursive: true });
});

const stores = {
  memory: async () => new MemoryStore(),
  folder: async () => new FolderStore(join(scratch, `bucket-${made++}`)),
  S3: async () => {
    const Bucket = `bucket-${made++}`;
    await client.send(new CreateBucketCommand({ Bucket }));
    return new S3Store(Bucket, client);
  },
};
const textAt = async (store, key) => new TextDecoder().decode((await store.get(key)).body);
const keysOf = ({ objects }) => objects.map(({ key }) => key);

describe.each(Object.entries(stores))('a store in %s', (_name, create) => {
  it('returns what was put, and nothing once it is deleted', async () => {
    const store = await create();
    await store.put('runs/a/input', Uint8Array.of(0, 255, 13, 10));
    expect([...(await store.get('runs/a/input')).body]).toEqual([0, 255, 13, 10]);
    expect(await store.get('runs/a')).toBeUndefined();
    await store.delete('runs/a/input');
    await store.delete('runs/a/input');
    expect(await store.get('runs/a/input')).toBeUndefined();
  });

  it('writes on a condition only while it holds', async () => {
    const store = await create();
    expect(await store.put('k', 'one', { ifTag: null })).toBe(true);
    expect(await store.put('k', 'two', { ifTag: null })).toBe(false);
    const { tag } = await store.get('k');
    expect(await store.put('k', 'three', { ifTag: tag })).toBe(true);
    expect(await store.put('k', 'four', { ifTag: tag })).toBe(false);
    expect(await store.put('absent', 'five', { ifTag: tag })).toBe(false);
    expect(await textAt(store, 'k')).toBe('three');
  });

  it('lets one of many racing writers win', async () => {
    const store = await create();
    const wins = await Promise.all(Array.from({ length: 12 }, (_, n) => store.put('k', `${n}`, { ifTag: null })));
    expect(wins.filter(Boolean)).toHaveLength(1);
    expect(await textAt(store, 'k')).toBe(`${wins.indexOf(true)}`);
  });

  it('refuses an object past the size asked for', async () => {
    const store = await create();
    await store.put('k', 'x'.repeat(200_000));
    await expect(store.get('k', { maxBytes: 199_999 })).rejects.toBeInstanceOf(ObjectTooLarge);
    expect((await store.get('k', { maxBytes: 200_000 })).body).toHaveLength(200_000);
  });

  it('lists a prefix page by page, in key order, with the tags that reads give', async () => {
    const store = await create();
    for (const key of ['p/c', 'p/a/2', 'q/a', 'p/b', 'p/a/1']) await store.put(key, key);
    const first = await store.list('p/', { limit: 3 });
    expect([keysOf(first), first.more]).toEqual([['p/a/1', 'p/a/2', 'p/b'], true]);
    const rest = await store.list('p/', { after: 'p/b' });
    expect(rest).toEqual({ objects: [{ key: 'p/c', size: 3, tag: (await store.get('p/c')).tag }], more: false });
  });

  it.each(['a b+c%20é', 'x'.repeat(900), 'é'.repeat(400), 'a?b#c&d<e>'])('keeps key %#', async (name) => {
    const store = await create();
    await store.put(`results/${name}/result.json`, name);
    expect(await textAt(store, `results/${name}/result.json`)).toBe(name);
    expect(keysOf(await store.list('results/'))).toEqual([`results/${name}/result.json`]);
  });
});

describe('a folder store', () => {
  it('keeps keys that are no paths apart from each other, and inside its folder', async () => {
    const parent = mkdtempSync(join(scratch, 'parent-'));
    const store = new FolderStore(join(parent, 'bucket'));
    const keys = ['../out', 'a/../b', 'b', 'a//b', 'a/./b', 'a/b', 'a', 'a/b/c', 'a/', '/a', 'n\0ul', '.store/x'];
    for (const key of keys) await store.put(key, key);
    for (const key of keys) expect(await textAt(store, key)).toBe(key);
    expect(keysOf(await store.list(''))).toEqual(keys.toSorted());
    expect(keysOf(await store.list('../'))).toEqual(['../out']);
    expect(readdirSync(parent)).toEqual(['bucket']);
    for (const key of keys) await store.delete(key);
    expect(keysOf(await store.list(''))).toEqual([]);
  });

  it('leaves an ordinary key where a person would look for it', async () => {
    const store = await stores.folder();
    await store.put('results/Été 2027/schedule.txt', 'here');
    expect(readFileSync(join(store.root, 'results', 'Été 2027', 'schedule.txt'), 'utf8')).toBe('here');
  });

  it('never shows a half-written object', async () => {
    const store = await stores.folder();
    const bodies = ['a', 'b', 'c', 'd'].map((letter) => letter.repeat(1_000_000));
    await store.put('k', bodies[0]);
    let writing = true;
    const writes = Promise.all(bodies.map((body) => store.put('k', body))).then(() => {
      writing = false;
    });
    while (writing) expect(bodies.includes(await textAt(store, 'k'))).toBe(true);
    await writes;
  });
});
