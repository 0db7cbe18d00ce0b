import { type ExecutionInput, type LoopState, planRun } from '../lib/service/steps.ts';
import { stepContext } from './shared/environment.ts';
import { logged, logger } from './shared/telemetry.ts';

export const handler = logged<ExecutionInput, LoopState>(async (input, lambda) => {
  logger.appendKeys({ run: input.run, leg: input.leg });
  const state = await planRun(stepContext(lambda), input);
  logger.info('Planned', { round: state.round, islands: state.islands.length, end: state.end });
  return state;
});
