import { reviewRound } from '../lib/service/rounds.ts';
import type { LoopState } from '../lib/service/turn.ts';
import { stepContext } from './shared/environment.ts';
import { logged, logger } from './shared/telemetry.ts';

export const handler = logged<LoopState, LoopState>(async (turn, lambda) => {
  logger.appendKeys({ run: turn.run, round: turn.round });
  const next = await reviewRound(stepContext(lambda), turn);
  logger.info('Reviewed', { islands: next.islands.length, end: next.end });
  return next;
});
