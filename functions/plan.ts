import { planRun } from '../lib/run/stored/plan.ts';
import type { Leg, Turn } from '../lib/run/stored/turn.ts';
import { stepContext } from './shared/environment.ts';
import { logged, logger } from './shared/telemetry.ts';

export const handler = logged<Leg, Turn>(async (leg, lambda) => {
  logger.appendKeys({ run: leg.run, leg: leg.leg });
  const turn = await planRun(stepContext(lambda), leg);
  logger.info('Planned', { round: turn.round, islands: turn.islands.length, end: turn.end });
  return turn;
});
