import { SendMessageBatchCommand, SQSClient } from '@aws-sdk/client-sqs';
import { CLIENT_SETTINGS } from '../lib/service/aws.ts';
import { leagueNameOf, PREFIXES } from '../lib/service/keys.ts';
import { bucketStore, setting } from './shared/environment.ts';
import { logged, logger } from './shared/telemetry.ts';
import type { QueueMessage } from './trigger.ts';

/** The most that SQS takes in one call. */
const BATCH_SIZE = 10;

const client = new SQSClient({ ...CLIENT_SETTINGS });

/** Queues every file under `leagues/`. Repeating a firing is harmless: its time names its runs. */
export const handler = logged<{ readonly firedAt: string }, void>(async ({ firedAt }) => {
  if (Number.isNaN(Date.parse(firedAt))) throw new Error('The event needs "firedAt", an ISO 8601 time');
  let files = 0;
  let after: string | undefined;
  do {
    const { objects, more } = await bucketStore().list(PREFIXES.leagues, { after });
    const keys = objects.map(({ key }) => key).filter((key) => leagueNameOf(key) !== undefined);
    for (let at = 0; at < keys.length; at += BATCH_SIZE) {
      await enqueue(keys.slice(at, at + BATCH_SIZE).map((key) => ({ standing: { key, firedAt } })));
    }
    files += keys.length;
    after = more ? objects.at(-1)?.key : undefined;
  } while (after !== undefined);
  logger.info('Queued the standing files', { files, firedAt });
});

async function enqueue(messages: readonly QueueMessage[]): Promise<void> {
  const Entries = messages.map((message, index) => ({ Id: String(index), MessageBody: JSON.stringify(message) }));
  const { Failed = [] } = await client.send(new SendMessageBatchCommand({ QueueUrl: setting('queue'), Entries }));
  if (Failed.length > 0) throw new Error(`SQS refused ${Failed.length} messages: ${Failed[0].Code}`);
}
