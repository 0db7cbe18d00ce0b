import type { Run } from '../api/schemas.ts';
import { destinationOf, printResult, runPath, waitFor, withService } from './remote.ts';
import { type Flags, runOptionsOf, textFlag, UsageError } from './usage.ts';

export async function fetchCommand(id: string | undefined, flags: Flags): Promise<number> {
  const { format, ...options } = runOptionsOf(flags);
  const destination = destinationOf(flags, format);
  const path = pathOf(id, textFlag(flags, 'league'));
  return withService(flags, async (api) => {
    const run = await api.json<Run>({ method: 'GET', path });
    return printResult(api, flags.wait ? await waitFor(api, run) : run, destination, { options });
  });
}

function pathOf(id: string | undefined, league: string | undefined): string {
  if (id !== undefined && league === undefined) return runPath(id);
  if (id === undefined && league)
    return /\?|^\.\.?$/.test(league)
      ? `/leagues/-/run?league=${encodeURIComponent(league)}`
      : `/leagues/${encodeURIComponent(league)}/run`;
  throw new UsageError("Give either a run's id or --league NAME.");
}
