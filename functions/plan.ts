import { type ExecutionInput, type LoopState, planRun, searchEarly } from '../lib/service/steps.ts';
import { metered, withUsage } from './shared/meter.ts';
import { logged, logger } from './shared/telemetry.ts';

/** It also does the early rounds, in a second call that finds the league already read. */
export const handler = logged<ExecutionInput | LoopState, LoopState>(async (input, lambda) => {
  logger.appendKeys({ run: input.run, leg: input.leg });
  const { context, times } = metered(lambda);
  const state = await ('round' in input ? searchEarly(context, input) : planRun(context, input));
  logger.info('Planned', { round: state.round, islands: state.islands.length, end: state.end });
  return withUsage(state, times(), lambda);
});
