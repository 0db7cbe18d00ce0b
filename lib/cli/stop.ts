import type { Run } from '../api/schemas.ts';
import { EXIT } from './exit.ts';
import type { Flags } from './flags.ts';
import { withService } from './remote/connect.ts';
import { describeRun, runPath, waitFor } from './remote/runs.ts';

/** Returns once the run has ended, so that a `fetch` straight after it finds the result. */
export async function stopCommand(id: string, flags: Flags): Promise<number> {
  const path = runPath(id);
  return withService(flags, async (api) => {
    const run = await api.json<Run>({ method: 'DELETE', path });
    process.stdout.write(describeRun(await waitFor(api, run)));
    return EXIT.ok;
  });
}
