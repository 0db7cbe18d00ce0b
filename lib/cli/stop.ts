import type { Run } from '../api/schemas.ts';
import { printTo } from './files.ts';
import { describeRun, runPath, waitFor, withService } from './remote.ts';
import { EXIT, type Flags } from './usage.ts';

/** Returns once the run has ended, so that a `fetch` straight after it finds the result. */
export async function stopCommand(id: string, flags: Flags): Promise<number> {
  const path = runPath(id);
  return withService(flags, async (api) => {
    const run = await api.json<Run>({ method: 'DELETE', path });
    printTo('stdout', describeRun(await waitFor(api, run)));
    return EXIT.ok;
  });
}
