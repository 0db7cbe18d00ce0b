import { describe, expect, it, vi } from 'vitest';
import { ApiClient } from '../../lib/api/client.ts';
import { INLINE_BYTES } from '../../lib/api/transfers.ts';
import { stubServer } from '../cli/support.ts';

const sign = async (_url, { headers }) => ({ ...headers, authorization: 'signed' });

describe('the API client', () => {
  it('repeats a throttled or failed request, with the same idempotency key', async () => {
    const statuses = [429, 503, 202];
    const { url, requests } = await stubServer(() => [statuses.shift(), '{"id":"x"}']);
    const run = await new ApiClient(url).json({ method: 'POST', path: '/runs', headers: { 'idempotency-key': 'k' } });
    expect([run.id, ...requests.map(({ headers }) => headers['idempotency-key'])]).toEqual(['x', 'k', 'k', 'k']);
  });

  it('gives up after five tries, unless it is patient', async () => {
    const statuses = [429, 503, 429, 500, 429, 429, 502, 429, 503, 429, 200];
    const api = new ApiClient((await stubServer(() => [statuses.shift(), '{"id":"x"}'])).url);
    vi.spyOn(Math, 'random').mockReturnValue(0);
    await expect(api.json({ method: 'GET', path: '/runs/x' })).rejects.toThrow('429');
    api.patienceMs = 60_000;
    expect(await api.json({ method: 'GET', path: '/runs/x' })).toEqual({ id: 'x' });
    vi.restoreAllMocks();
  });

  it("does not repeat a refusal, and says what the gateway's means", async () => {
    const { url, requests } = await stubServer(() => [403, '{"message":"Forbidden"}']);
    await expect(new ApiClient(url).json({ method: 'GET', path: '/runs' })).rejects.toThrow(/403.*execute-api:Invoke/);
    expect(requests).toHaveLength(1);
  });

  it('sends a large file by presigned URL, which gets no signature', async () => {
    const bucket = await stubServer(() => [200]);
    const api = await stubServer(() => [201, JSON.stringify({ id: 'u1', url: `${bucket.url}/uploads/u1` })]);
    const body = new Uint8Array(INLINE_BYTES + 1);
    await new ApiClient(api.url, sign).send({
      method: 'POST',
      path: '/runs',
      query: new URLSearchParams('seed=2'),
      body,
    });
    expect(api.requests.map(({ url, body }) => [url, body.length])).toEqual([
      [`/uploads/presigned?size=${body.length}`, 0],
      ['/runs?seed=2&upload=u1', 0],
    ]);
    const [put] = bucket.requests;
    expect([put.method, put.body.length, put.headers.authorization]).toEqual(['PUT', body.length, undefined]);
  });

  it("keeps the API's warning across a redirect", async () => {
    const bucket = await stubServer(() => [200, 'rows']);
    const api = await stubServer(() => [303, '', { location: bucket.url, 'pitchplan-warning': 'No effect.' }]);
    const response = await new ApiClient(api.url).expect({ method: 'GET', path: '/runs/x/result' });
    expect([await response.text(), response.headers.get('pitchplan-warning')]).toEqual(['rows', 'No effect.']);
  });

  it('follows a redirect to a large answer without its signature', async () => {
    const bucket = await stubServer(() => [200, '{"penalty":3}']);
    const api = await stubServer(() => [303, '', { location: `${bucket.url}/downloads/x` }]);
    expect(await new ApiClient(api.url, sign).json({ method: 'GET', path: '/runs/x/result' })).toEqual({ penalty: 3 });
    expect([api, bucket].map(({ requests }) => requests[0].headers.authorization)).toEqual(['signed', undefined]);
  });
});
