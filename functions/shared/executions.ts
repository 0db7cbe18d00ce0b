import { SFNClient, StartExecutionCommand, StopExecutionCommand } from '@aws-sdk/client-sfn';
import { executionNameOf } from '../../lib/service/keys.ts';
import { hasEnded } from '../../lib/service/record.ts';
import type { Launcher } from '../../lib/service/runs.ts';
import type { ExecutionInput } from '../../lib/service/steps.ts';

const client = new SFNClient({ maxAttempts: 5 });

/** An execution's name is taken for 90 days, so each leg of each run starts once however often this is called. */
export async function startLeg(stateMachineArn: string, { run, leg }: ExecutionInput): Promise<void> {
  const name = executionNameOf(run, leg);
  try {
    await client.send(new StartExecutionCommand({ stateMachineArn, name, input: JSON.stringify({ run, leg }) }));
  } catch (error) {
    if ((error as Error).name !== 'ExecutionAlreadyExists') throw error;
  }
}

export function launcherOf(stateMachineArn: string): Launcher {
  return {
    async start(run) {
      if (!hasEnded(run)) await startLeg(stateMachineArn, { run: run.id, leg: 0 });
    },
    async stop({ id, leg = 0 }) {
      const executionArn = `${stateMachineArn.replace(':stateMachine:', ':execution:')}:${executionNameOf(id, leg)}`;
      try {
        await client.send(new StopExecutionCommand({ executionArn, cause: 'Stopped on request' }));
      } catch (error) {
        if ((error as Error).name !== 'ExecutionDoesNotExist') throw error;
        // Its first step sees the request in the record and ends the run.
        await startLeg(stateMachineArn, { run: id, leg });
      }
    },
  };
}
