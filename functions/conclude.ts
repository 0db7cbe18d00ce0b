import { hasEnded, updateRun } from '../lib/service/record.ts';
import type { LoopState } from '../lib/service/turn.ts';
import { describeFailure, endAndAnnounce } from './shared/announce.ts';
import { stepContext } from './shared/environment.ts';
import { startLeg } from './shared/executions.ts';
import { logged, logger } from './shared/telemetry.ts';

export interface Conclusion {
  readonly turn: LoopState;
  /** The state machine's ARN. The machine refers to this function, so the function cannot be given it at deployment. */
  readonly machine: string;
  readonly failure?: { readonly Error?: string; readonly Cause?: string };
}

/** The last step of every leg: ends the run, or hands it to the next leg. Passes the turn on unchanged. */
export const handler = logged<Conclusion, LoopState>(async ({ turn, machine, failure }, lambda) => {
  logger.appendKeys({ run: turn.run, leg: turn.leg });
  const context = stepContext(lambda);
  if (failure) {
    await endAndAnnounce(context, turn.run, { state: 'failed', error: describeFailure(failure.Error, failure.Cause) });
  } else if (turn.end) {
    await endAndAnnounce(context, turn.run, { state: turn.end });
  } else {
    const next = turn.leg + 1;
    const run = await updateRun(context.store, turn.run, ({ leg = 0 }) => (leg < next ? { leg: next } : undefined));
    if (!hasEnded(run)) await startLeg(machine, { run: run.id, leg: next });
  }
  return turn;
});
