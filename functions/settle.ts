import type { EventBridgeEvent } from 'aws-lambda';
import type { StepContext } from '../lib/service/context.ts';
import type { Ending } from '../lib/service/finish.ts';
import { runIdOfExecution } from '../lib/service/keys.ts';
import { overdueRuns } from '../lib/service/runs.ts';
import { describeFailure, endAndAnnounce } from './shared/announce.ts';
import { caps, setting, stepContext } from './shared/environment.ts';
import { moveQueue } from './shared/executions.ts';
import { logged, logger } from './shared/telemetry.ts';

interface StatusChange {
  readonly name: string;
  readonly status: 'ABORTED' | 'FAILED' | 'TIMED_OUT';
  readonly error?: string | null;
  readonly cause?: string | null;
}

type Event =
  | EventBridgeEvent<'Step Functions Execution Status Change', StatusChange>
  | EventBridgeEvent<'Scheduled Event', object>;

/** Ends the run of an execution that did not succeed, and every hour the runs whose event never came. */
export const handler = logged<Event, void>(async (event, lambda) => {
  const context = stepContext(lambda);
  if (event['detail-type'] === 'Scheduled Event') return endOverdue(context, Date.parse(event.time));
  const id = runIdOfExecution(event.detail.name);
  if (id === undefined) return logger.warn('The execution belongs to no run', { execution: event.detail.name });
  logger.appendKeys({ run: id });
  await endAndAnnounce(context, setting('stateMachine'), id, endingOf(event.detail));
});

function endingOf({ status, error, cause }: StatusChange): Ending {
  if (status === 'FAILED') return { state: 'failed', error: describeFailure(error, cause) };
  return { state: status === 'ABORTED' ? 'stopped' : 'timed-out' };
}

async function endOverdue(context: StepContext, now: number): Promise<void> {
  const faults: unknown[] = [];
  const queue = await moveQueue(context.store, setting('stateMachine'));
  for (const run of await overdueRuns(context.store, caps(), now, queue)) {
    const state = run.stopRequested ? 'stopped' : 'timed-out';
    const ending: Ending =
      run.startedAt || run.stopRequested ? { state } : { state: 'failed', error: 'it never started' };
    await endAndAnnounce(context, setting('stateMachine'), run.id, ending).catch((error) => faults.push(error));
  }
  if (faults.length > 0) throw new AggregateError(faults, `${faults.length} overdue runs could not be ended`);
}
