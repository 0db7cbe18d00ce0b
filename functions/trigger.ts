import type { S3EventRecord, SQSBatchResponse, SQSEvent } from 'aws-lambda';
import { type Arrival, admit } from '../lib/service/intake.ts';
import { services } from './shared/executions.ts';
import { logged, logger } from './shared/telemetry.ts';

/** S3's notification, S3's test message (which has neither field), or a file that the schedule queued. */
export interface QueueMessage {
  readonly Records?: readonly S3EventRecord[];
  readonly standing?: { readonly key: string; readonly firedAt: string };
}

/** Starts a run for each file in a batch of messages. One that fails is tried again alone. */
export const handler = logged<SQSEvent, SQSBatchResponse>(async ({ Records }) => {
  const { store, launcher } = services();
  const batchItemFailures = [];
  for (const { messageId, body } of Records) {
    try {
      for (const arrival of arrivalsIn(JSON.parse(body))) {
        const run = await admit(store, arrival);
        if (run) await launcher.start(run);
        logger.info(run ? 'Started a run' : 'Nothing to run', { key: arrival.key, run: run?.id });
      }
    } catch (error) {
      logger.error('Could not start a run', { messageId, error });
      batchItemFailures.push({ itemIdentifier: messageId });
    }
  }
  return { batchItemFailures };
});

function arrivalsIn({ Records = [], standing }: QueueMessage): Arrival[] {
  if (standing) {
    return [{ source: 'schedule', key: standing.key, receivedAt: standing.firedAt, occasion: standing.firedAt }];
  }
  return Records.map(({ eventTime, s3: { object } }) => ({
    source: 'inbox',
    // Keys arrive form-encoded: a plus sign is a space.
    key: decodeURIComponent(object.key.replaceAll('+', ' ')),
    receivedAt: eventTime,
    sequencer: object.sequencer,
    version: object.versionId,
    occasion: `${object.sequencer} ${object.versionId}`,
  }));
}
