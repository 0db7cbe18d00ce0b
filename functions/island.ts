import { advanceIsland, type IslandInput } from '../lib/service/steps.ts';
import type { CallTimes } from '../lib/service/usage.ts';
import { metered } from './shared/meter.ts';
import { logged, logger } from './shared/telemetry.ts';

export const handler = logged<IslandInput, CallTimes>(async (input, lambda) => {
  logger.appendKeys({ ...input });
  const { context, times } = metered(lambda);
  await advanceIsland(context, input);
  return times();
});
