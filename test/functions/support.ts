import {
  DeleteObjectCommand,
  GetObjectCommand,
  ListObjectsV2Command,
  PutObjectCommand,
  S3Client,
} from '@aws-sdk/client-s3';
import { SFNClient } from '@aws-sdk/client-sfn';
import { SNSClient } from '@aws-sdk/client-sns';
import { SQSClient } from '@aws-sdk/client-sqs';
import { mockClient } from 'aws-sdk-client-mock';
import { beforeEach, vi } from 'vitest';
import { MemoryStore } from '../../lib/service/storage/memory.ts';

// Powertools reads these when it is loaded, so import this file ahead of any handler.
vi.stubEnv('POWERTOOLS_LOG_LEVEL', 'SILENT');
vi.stubEnv('POWERTOOLS_METRICS_DISABLED', 'true');

export const MACHINE = 'arn:aws:states:us-east-1:000000000000:stateMachine:runs';
export const lambda = { awsRequestId: 'request', functionName: 'test', getRemainingTimeInMillis: () => 60_000 };
export const s3 = mockClient(S3Client);
export const sfn = mockClient(SFNClient);
export const sns = mockClient(SNSClient);
export const sqs = mockClient(SQSClient);
/** What the mocked S3 holds. It is emptied before each test. */
export const bucket = new MemoryStore();

export function awsError(name, httpStatusCode = 400) {
  return Object.assign(new Error(name), { name, $metadata: { httpStatusCode } });
}

export function inputsOf(mock, command) {
  return mock.commandCalls(command).map(({ args }) => args[0].input);
}

beforeEach(async () => {
  const environment = { BUCKET_NAME: 'bucket', STATE_MACHINE_ARN: MACHINE, TOPIC_ARN: 'topic', QUEUE_URL: 'queue' };
  for (const [name, value] of Object.entries({
    ...environment,
    MAX_ISLANDS: '3',
    MAX_SECONDS: '600',
    RUNS_AT_ONCE: '1',
    ISLANDS_AT_ONCE: '2',
  }))
    vi.stubEnv(name, value);
  for (const { key } of (await bucket.list('')).objects) await bucket.delete(key);
  for (const mock of [s3, sfn, sns, sqs]) {
    mock.reset();
    mock.resolves({});
  }

  s3.on(GetObjectCommand).callsFake(async ({ Key }) => {
    const object = await bucket.get(Key);
    if (!object) throw awsError('NoSuchKey', 404);
    return {
      ETag: object.tag,
      ContentLength: object.body.length,
      Body: { transformToByteArray: async () => object.body },
    };
  });
  s3.on(PutObjectCommand).callsFake(async ({ Key, Body, IfMatch, IfNoneMatch }) => {
    if (!(await bucket.put(Key, Body, { ifTag: IfNoneMatch ? null : IfMatch })))
      throw awsError('PreconditionFailed', 412);
  });
  s3.on(DeleteObjectCommand).callsFake(({ Key }) => bucket.delete(Key));
  s3.on(ListObjectsV2Command).callsFake(async ({ Prefix, StartAfter, MaxKeys }) => {
    const { objects, more } = await bucket.list(Prefix, { after: StartAfter, limit: MaxKeys });
    return { Contents: objects.map(({ key }) => ({ Key: key })), IsTruncated: more };
  });
});
