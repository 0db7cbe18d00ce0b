import { hasEnded, updateRun } from '../lib/service/record.ts';
import type { LoopState } from '../lib/service/steps.ts';
import { describeFailure, endAndAnnounce } from './shared/announce.ts';
import { stepContext } from './shared/environment.ts';
import { startLeg } from './shared/executions.ts';
import { logged, logger } from './shared/telemetry.ts';

export interface Conclusion {
  /** Executions that began under an earlier release send it by this name. */
  readonly turn: LoopState;
  /** The state machine's ARN. The machine refers to this function, so the function cannot be given it at deployment. */
  readonly machine: string;
  readonly failure?: { readonly Error?: string; readonly Cause?: string };
}

/** The last step of every leg: ends the run, or hands it to the next leg. Passes the state on unchanged. */
export const handler = logged<Conclusion, LoopState>(async ({ turn: state, machine, failure }, lambda) => {
  logger.appendKeys({ run: state.run, leg: state.leg });
  const context = stepContext(lambda);
  if (state.usage) await updateRun(context.store, state.run, () => ({ usage: state.usage }));
  if (failure) {
    await endAndAnnounce(context, machine, state.run, {
      state: 'failed',
      error: describeFailure(failure.Error, failure.Cause),
    });
  } else if (state.end) {
    await endAndAnnounce(context, machine, state.run, { state: state.end });
  } else {
    const next = state.leg + 1;
    const run = await updateRun(context.store, state.run, ({ leg = 0 }) => (leg < next ? { leg: next } : undefined));
    if (!hasEnded(run)) await startLeg(machine, { run: run.id, leg: next });
  }
  return state;
});
