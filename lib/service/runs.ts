import { type Caps, GRACE_SECONDS } from './caps.ts';
import { indexKey, PREFIXES } from './keys.ts';
import type { RunQueue } from './queue.ts';
import { hasEnded, type RunRecord, readRun, updateRun } from './record.ts';
import type { Store } from './storage/store.ts';

export interface RunPage {
  readonly runs: RunRecord[];
  /** The cursor of the next page, if there is one. */
  readonly next?: string;
}

export function isCursor(text: string): boolean {
  return /^\d{14}-([0-9a-f]{24})?$/.test(text);
}

/** One page of runs, newest first. */
export async function listRuns(
  store: Store,
  { limit = 20, cursor }: { readonly limit?: number; readonly cursor?: string } = {},
): Promise<RunPage> {
  const after = cursor === undefined ? undefined : PREFIXES.index + cursor;
  const { objects, more } = await store.list(PREFIXES.index, { after, limit });
  const cursors = objects.map(({ key }) => key.slice(PREFIXES.index.length));
  const runs = await Promise.all(cursors.map((entry) => readRun(store, entry.slice(entry.indexOf('-') + 1))));
  return { runs: runs.filter((run) => run !== undefined), next: more ? cursors.at(-1) : undefined };
}

/** The check runs hourly, so this gives each overdue run several chances. */
const LOOK_BACK_MS = 8 * 3600_000;

/** The runs that still count as under way although their time ran out a while ago. */
export async function overdueRuns(store: Store, caps: Caps, now: number, queue?: RunQueue): Promise<RunRecord[]> {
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
  // A run's time in the queue does not count, and can take it out of the listing's reach.
  const queued = new Set([...(queue?.waiting ?? []), ...(queue?.running ?? []).map(({ id }) => id)]);
  const late = (queue?.running ?? []).filter(({ since }) => Date.parse(since) < createdBy);
  const holders = await Promise.all(late.map(({ id }) => readRun(store, id)));
  return [...overdue.filter(({ id }) => !queued.has(id)), ...holders.filter((run) => run !== undefined)];
}

/** Whatever takes a stored run through its steps: Step Functions, or threads on this machine. */
export interface Launcher {
  /** Returns once the run is under way, or in line. Starting a run again does nothing. */
  start(run: RunRecord): Promise<void>;
  /** Cuts the run's work short. Soon after, its record says `stopped` and its best schedule is its result. */
  stop(run: RunRecord): Promise<void>;
}

/** Asks a run to stop. The request is recorded first, so that a run between two launches still sees it. */
export async function stopRun(store: Store, launcher: Launcher, id: string): Promise<RunRecord> {
  const run = await updateRun(store, id, () => ({ stopRequested: true }));
  if (!hasEnded(run)) await launcher.stop(run);
  return run;
}
