import { type LoopState, reviewRound } from '../lib/service/steps.ts';
import { stepContext } from './shared/environment.ts';
import { logged, logger } from './shared/telemetry.ts';

export const handler = logged<LoopState, LoopState>(async (state, lambda) => {
  logger.appendKeys({ run: state.run, round: state.round });
  const next = await reviewRound(stepContext(lambda), state);
  logger.info('Reviewed', { islands: next.islands.length, end: next.end });
  return next;
});
