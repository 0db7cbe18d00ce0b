// The runs that a stack has under way, and those that wait their turn. A waiting run has no execution, and uses no function.

import { QUEUE_KEY } from './keys.ts';
import { readDocument, type Store, writeDocument } from './storage/store.ts';

const QUEUE_FORMAT_VERSION = 1;

export interface RunQueue {
  readonly formatVersion: number;
  /** `since` is when its turn came, in ISO 8601. */
  readonly running: readonly { readonly id: string; readonly since: string }[];
  /** Oldest first. */
  readonly waiting: readonly string[];
}

const EMPTY: RunQueue = { formatVersion: QUEUE_FORMAT_VERSION, running: [], waiting: [] };

/**
 * Lets runs join and leave, and gives free places to those that have waited longest. Safe to repeat and to race. A caller
 * may die before it starts the runs whose turn has come, so each caller starts all of `running`.
 */
export async function updateQueue(
  store: Store,
  places: number,
  { joining, leaving }: { readonly joining?: string; readonly leaving?: string } = {},
): Promise<RunQueue> {
  for (;;) {
    const kept = await readDocument<RunQueue>(store, QUEUE_KEY, QUEUE_FORMAT_VERSION);
    const before = kept?.value ?? EMPTY;
    const running = before.running.filter(({ id }) => id !== leaving);
    const waiting = before.waiting.filter((id) => id !== leaving);
    if (joining && !waiting.includes(joining) && !running.some(({ id }) => id === joining)) waiting.push(joining);
    for (const id of waiting.splice(0, Math.max(0, places - running.length)))
      running.push({ id, since: new Date().toISOString() });
    const after = { ...EMPTY, running, waiting };
    if (JSON.stringify(after) === JSON.stringify(before)) return before;
    if (await writeDocument(store, QUEUE_KEY, after, kept?.tag ?? null)) return after;
  }
}
