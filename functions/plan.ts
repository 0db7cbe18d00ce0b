import { planRun } from '../lib/service/plan.ts';
import type { ExecutionInput, LoopState } from '../lib/service/turn.ts';
import { stepContext } from './shared/environment.ts';
import { logged, logger } from './shared/telemetry.ts';

export const handler = logged<ExecutionInput, LoopState>(async (leg, lambda) => {
  logger.appendKeys({ run: leg.run, leg: leg.leg });
  const turn = await planRun(stepContext(lambda), leg);
  logger.info('Planned', { round: turn.round, islands: turn.islands.length, end: turn.end });
  return turn;
});
