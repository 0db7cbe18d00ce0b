import { advanceIsland } from '../lib/run/stored/rounds.ts';
import type { IslandTurn } from '../lib/run/stored/turn.ts';
import { stepContext } from './shared/environment.ts';
import { logged, logger } from './shared/telemetry.ts';

export const handler = logged<IslandTurn, void>(async (turn, lambda) => {
  logger.appendKeys({ ...turn });
  await advanceIsland(stepContext(lambda), turn);
});
