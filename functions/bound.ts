import { boundRun, type ExecutionInput } from '../lib/service/steps.ts';
import { stepContext } from './shared/environment.ts';
import { logged, logger } from './shared/telemetry.ts';

export const handler = logged<ExecutionInput, void>(async ({ run, leg }, lambda) => {
  logger.appendKeys({ run });
  // Every execution of a long run calls this, and only the first needs to prove the bound.
  if (leg === 0) await boundRun(stepContext(lambda), run);
});
