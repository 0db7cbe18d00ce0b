import { PREFIXES } from '../keys.ts';
import type { Store } from '../store.ts';
import { type RunRecord, readRun } from './record.ts';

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
