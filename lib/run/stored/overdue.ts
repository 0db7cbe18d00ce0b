import { type Caps, GRACE_SECONDS } from '../caps.ts';
import { indexKey, PREFIXES } from '../keys.ts';
import type { Store } from '../store.ts';
import { listRuns } from './list.ts';
import { hasEnded, type RunRecord } from './record.ts';

/** The check runs hourly, so this gives each overdue run several chances. */
const LOOK_BACK_MS = 8 * 3600_000;

/** The runs that still count as under way although their time ran out a while ago. */
export async function overdueRuns(store: Store, caps: Caps, now: number): Promise<RunRecord[]> {
  const grace = GRACE_SECONDS * 1000;
  const createdBy = now - caps.seconds * 1000 - grace;
  const overdue: RunRecord[] = [];
  let cursor: string | undefined = indexKey(createdBy).slice(PREFIXES.index.length);
  while (cursor !== undefined) {
    const { runs, next } = await listRuns(store, { cursor, limit: 100 });
    // A run that was redriven began later than it was created.
    overdue.push(...runs.filter((run) => !hasEnded(run) && !(Date.parse(run.cutOffAt ?? '') + grace > now)));
    cursor = runs.some((run) => Date.parse(run.createdAt) < createdBy - LOOK_BACK_MS) ? undefined : next;
  }
  return overdue;
}
