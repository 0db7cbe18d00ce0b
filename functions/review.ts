import { type LoopState, reviewRound } from '../lib/service/steps.ts';
import { metered, type WithIslandTimes, withUsage } from './shared/meter.ts';
import { logged, logger } from './shared/telemetry.ts';

export const handler = logged<WithIslandTimes, LoopState>(async (state, lambda) => {
  logger.appendKeys({ run: state.run, round: state.round });
  const { context, times } = metered(lambda);
  const next = await reviewRound(context, state);
  logger.info('Reviewed', { islands: next.islands.length, end: next.end });
  return withUsage({ ...next, islandTimes: state.islandTimes }, times(), lambda);
});
