import type { ApiClient } from '../api/client.ts';
import type { Run, RunList } from '../api/schemas.ts';
import { printTo, warn } from './files.ts';
import { describeRun, getRun, withService } from './remote.ts';
import { EXIT, type Flags, textFlag, UsageError } from './usage.ts';

const LONGEST_PAGE = 100;

export async function statusCommand(id: string | undefined, flags: Flags): Promise<number> {
  const format = textFlag(flags, 'format')?.toLowerCase() ?? 'text';
  if (format !== 'text' && format !== 'json') throw new UsageError('--format must be text or json.');
  const limit = textFlag(flags, 'limit') ?? '20';
  if (!/^[1-9]\d*$/.test(limit)) throw new UsageError('--limit must be a whole number, 1 or more.');
  if (id !== undefined && flags.limit !== undefined) warn(['--limit has no effect when a run is named.']);

  return withService(flags, async (api) => {
    const runs = id === undefined ? await newestRuns(api, Number(limit)) : [await getRun(api, id)];
    if (format === 'json') printTo('stdout', `${JSON.stringify(id === undefined ? { runs } : runs[0], null, 2)}\n`);
    else if (runs.length > 0) printTo('stdout', runs.map(describeRun).join(''));
    else printTo('stderr', 'There are no runs yet.\n');
    return EXIT.ok;
  });
}

async function newestRuns(api: ApiClient, count: number): Promise<Run[]> {
  const runs: Run[] = [];
  const query = new URLSearchParams();
  while (runs.length < count) {
    query.set('limit', String(Math.min(count - runs.length, LONGEST_PAGE)));
    const page = await api.json<RunList>({ method: 'GET', path: '/runs', query });
    runs.push(...page.runs);
    if (page.next === undefined) break;
    query.set('cursor', page.next);
  }
  return runs;
}
