import { boundRun } from '../lib/run/stored/bound.ts';
import type { Leg } from '../lib/run/stored/turn.ts';
import { stepContext } from './shared/environment.ts';
import { logged, logger } from './shared/telemetry.ts';

export const handler = logged<Leg, void>(async ({ run, leg }, lambda) => {
  logger.appendKeys({ run });
  // Every leg passes this way, and one bound is enough.
  if (leg === 0) await boundRun(stepContext(lambda), run);
});
