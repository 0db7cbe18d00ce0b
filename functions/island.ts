import { advanceIsland } from '../lib/service/rounds.ts';
import type { IslandInput } from '../lib/service/turn.ts';
import { stepContext } from './shared/environment.ts';
import { logged, logger } from './shared/telemetry.ts';

export const handler = logged<IslandInput, void>(async (turn, lambda) => {
  logger.appendKeys({ ...turn });
  await advanceIsland(stepContext(lambda), turn);
});
