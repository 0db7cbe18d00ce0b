import { createHash, createHmac } from 'node:crypto';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { connectToStack } from '../../lib/cli/stack-client.ts';
import { pitchplan, stubServer } from './support.ts';

afterEach(() => vi.unstubAllEnvs());

async function stackWith(outputs) {
  const members = Object.entries(outputs).map(
    ([key, value]) => `<member><OutputKey>${key}</OutputKey><OutputValue>${value}</OutputValue></member>`,
  );
  const stacks = `<Stacks><member><Outputs>${members.join('')}</Outputs></member></Stacks>`;
  const found = `<DescribeStacksResponse><DescribeStacksResult>${stacks}</DescribeStacksResult></DescribeStacksResponse>`;
  const absent = '<ErrorResponse><Error><Code>ValidationError</Code><Message>No</Message></Error></ErrorResponse>';
  const { url } = await stubServer(({ body }) => (body.includes('StackName=Pitchplan') ? [200, found] : [400, absent]));
  vi.stubEnv('AWS_ENDPOINT_URL', url);
}

/** Signature Version 4, worked out from the request as it arrived, as the gateway does. */
function signatureOf({ method, url, headers, body }) {
  const hash = (data) => createHash('sha256').update(data).digest('hex');
  const hmac = (key, data) => createHmac('sha256', key).update(data).digest();
  const encode = (text) =>
    encodeURIComponent(text).replace(/[!'()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`);
  const [, scope, signed] = /Credential=test\/(\S+), SignedHeaders=(\S+),/.exec(headers.authorization);
  const [path, query] = url.split('?');
  const pairs = query.split('&').map((pair) => pair.split('=').map(decodeURIComponent).map(encode).join('='));
  const canonical = [
    method,
    path.split('/').map(encode).join('/'),
    pairs.sort().join('&'),
    signed.replace(/([^;]+);?/g, (_, name) => `${name}:${headers[name]}\n`),
    signed,
    hash(body),
  ].join('\n');
  const key = scope.split('/').reduce(hmac, 'AWS4test');
  return hmac(key, ['AWS4-HMAC-SHA256', headers['x-amz-date'], scope, hash(canonical)].join('\n')).toString('hex');
}

describe('a deployed stack', () => {
  it("gets requests signed for execute-api, whatever a league's name holds", async () => {
    const api = await stubServer(() => [200]);
    await stackWith({ ApiUrl: `${api.url}/` });
    const name = "Été (100%) a+b/c's";
    const client = await connectToStack({ stack: 'Pitchplan', region: 'ca-central-1' });
    await client.send({
      method: 'POST',
      path: `/leagues/${encodeURIComponent(name)}/result`,
      query: new URLSearchParams({ weights: '1 2 3', name }),
      headers: { 'idempotency-key': 'k' },
      body: Uint8Array.of(0, 255),
    });
    const [request] = api.requests;
    expect(request.headers.authorization).toMatch(/\/ca-central-1\/execute-api\/aws4_request, SignedHeaders=host;idem/);
    expect(request.headers.authorization).toContain(`Signature=${signatureOf(request)}`);
  });

  it('is found when the construct is part of another app', async () => {
    const api = await stubServer(() => [200, '{"runs":[]}']);
    await stackWith({ Other: 'x', SchedulerApiUrl1A2B3C4D: api.url });
    expect(await pitchplan('status')).toEqual({ code: 0, stdout: '', stderr: 'There are no runs yet.\n' });
  });

  it('is named in a plain refusal when it is missing, or has no API', async () => {
    await stackWith({ BucketName: 'b' });
    expect(await pitchplan('status', '--stack', 'Typo')).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/no stack "Typo".*--region/),
    });
    expect(await pitchplan('status')).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/no output named ApiUrl/),
    });
  });
});
