import { describe, expect, it } from 'vitest';
import { s3Presigner } from '../../lib/api/s3-presigner.ts';
import { readBody } from '../../lib/api/transfers.ts';
import { LIMITS } from '../../lib/input/limits.ts';
import { expectProblem, LARGE_LEAGUE, LEAGUE, SCHEDULE, service } from './service.ts';

const presigned = () => service({ presigner: s3Presigner('bucket') });
const keyOf = (url) => new URL(url).pathname.replace('/bucket/', '');

describe('a presigned upload', () => {
  it('is signed for one key and one length, with no checksum of an empty body', async () => {
    const { json } = await presigned().call('POST', '/uploads/presigned?size=123');
    const { searchParams } = new URL(json.url);
    expect(keyOf(json.url)).toBe(`uploads/${json.id}`);
    expect(searchParams.get('X-Amz-SignedHeaders')).toBe('content-length;host');
    expect(json.url).not.toMatch(/checksum/i);
  });

  it('stands in for the body once it has arrived', async () => {
    const { call, store, solve } = presigned();
    const { id, url } = (await call('POST', '/uploads/presigned?size=1')).json;
    expectProblem(await call('POST', `/runs?upload=${id}`), 422, /no upload/);
    await store.put(keyOf(url), LEAGUE);
    expectProblem(await call('POST', `/runs?upload=${id}`, LEAGUE), 400, /not both/);
    expect((await solve('', `upload=${id}`)).result.assignments).toEqual(SCHEDULE);
    expect((await call('POST', `/check?upload=${id}`)).json.status).toBe('valid');
  });

  it('goes to the API itself only where there is no bucket to presign for', async () => {
    const { call, solve } = service();
    const { id, url } = (await call('POST', '/uploads/presigned?size=1')).json;
    await call('PUT', url, LEAGUE);
    expect((await solve('', `upload=${id}`)).result.penalty).toBe(3);
    expect((await presigned().call('PUT', url, LEAGUE)).status).toBe(404);
  });
});

describe('a file past the limit', () => {
  it('is refused by its declared size, or as an upload', async () => {
    const { call, store } = presigned();
    const size = LIMITS.bytes + 1;
    expectProblem(await call('POST', '/runs', 'x', { 'content-length': `${size}` }), 413, /limit/);
    expectProblem(await call('POST', `/uploads/presigned?size=${size}`), 400, /size must be/);
    await store.put(`uploads/${'a'.repeat(24)}`, new Uint8Array(size));
    expectProblem(await call('POST', `/runs?upload=${'a'.repeat(24)}`), 413, /limit/);
  });

  it('is refused as it streams in, when it declares no size', async () => {
    const body = new ReadableStream({ pull: (stream) => stream.enqueue(new Uint8Array(2 ** 20)) });
    const endless = new Request('http://localhost/runs', { method: 'POST', body, duplex: 'half' });
    await expect(readBody(endless)).rejects.toMatchObject({ status: 413 });
  });
});

describe('a large answer', () => {
  it('is a redirect to a presigned copy', async () => {
    const { call, solve, store } = presigned();
    const { id } = await solve(LARGE_LEAGUE);
    const { status, headers } = await call('GET', `/runs/${id}/input`);
    const key = keyOf(headers.get('location'));
    expect([status, key.split('/')[0]]).toEqual([303, 'downloads']);
    expect(Buffer.from(LARGE_LEAGUE).equals((await store.get(key)).body)).toBe(true);
  });

  it('is sent directly where nothing limits its size', async () => {
    const { call, solve } = service();
    const { text } = await call('GET', `/runs/${(await solve(LARGE_LEAGUE)).id}/input`);
    expect(text === LARGE_LEAGUE).toBe(true);
  });
});
