import { advanceIsland, type IslandInput } from '../lib/service/steps.ts';
import { stepContext } from './shared/environment.ts';
import { logged, logger } from './shared/telemetry.ts';

export const handler = logged<IslandInput, void>(async (input, lambda) => {
  logger.appendKeys({ ...input });
  await advanceIsland(stepContext(lambda), input);
});
