import { PutObjectCommand } from '@aws-sdk/client-s3';
import { StartExecutionCommand } from '@aws-sdk/client-sfn';
import { describe, expect, it } from 'vitest';
import { FORMS } from '../api/forms.ts';
import { LEAGUE } from '../api/service.ts';
import { s3, sfn } from './support.ts';

const { handler } = await import('../../functions/api.ts');
const LEGACY = FORMS['Windows-1252 with CR'];

async function post(body, isBase64Encoded) {
  const requestContext = { domainName: 'api.example.test', http: { method: 'POST' } };
  const event = { version: '2.0', rawPath: '/runs', rawQueryString: '', headers: {}, requestContext };
  const reply = await handler({ ...event, body, isBase64Encoded }, { awsRequestId: 'request' });
  return { ...reply, json: JSON.parse(Buffer.from(reply.body, reply.isBase64Encoded ? 'base64' : 'utf8')) };
}

describe('the API function', () => {
  it("stores a file byte for byte, and starts an execution under the run's id", async () => {
    const { statusCode, json } = await post(LEGACY.toString('base64'), true);
    expect(statusCode).toBe(202);
    const [input] = s3.commandCalls(PutObjectCommand, { Bucket: 'bucket', Key: `runs/${json.id}/input` });
    expect(Buffer.from(input.args[0].input.Body)).toEqual(LEGACY);
    expect(sfn.commandCalls(StartExecutionCommand, { name: json.id })).toHaveLength(1);
  });

  it('takes UTF-8 as text, but refuses a file that the gateway damaged by decoding it', async () => {
    expect((await post(LEAGUE, false)).statusCode).toBe(202);
    expect(await post(LEGACY.toString('utf8'), false)).toMatchObject({
      statusCode: 415,
      headers: { 'content-type': 'application/problem+json' },
      json: { detail: expect.stringContaining('application/octet-stream') },
    });
    expect(sfn.commandCalls(StartExecutionCommand)).toHaveLength(1);
  });

  it("answers S3's fault with a problem that gives nothing of it away", async () => {
    s3.on(PutObjectCommand).rejects(new Error('arn:aws:s3:::bucket is denied'));
    const { statusCode, json } = await post(LEAGUE, false);
    expect([statusCode, json.status, json.detail.includes('arn')]).toEqual([500, 500, false]);
    expect(sfn.calls()).toEqual([]);
  });
});
