import { LIMITS, TOO_LARGE } from '../../league/limits.ts';
import { leagueNameOf, RUN_FILES, runKey } from '../keys.ts';
import { ObjectTooLarge, type Store } from '../store.ts';
import { createRun, IdempotencyConflict, type RunRequest } from './create.ts';
import { type Origin, type RunRecord, requireRun } from './record.ts';

/** A file under `inbox/` or `leagues/` that is to be solved. */
export interface Arrival extends Origin {
  readonly key: string;
  /** Tells this arrival from every other under the same key; a repeated report of it has the same one. */
  readonly occasion: string;
  /** The object's version, where the store keeps them, so that a later upload is not read in its place. */
  readonly version?: string;
}

/** Makes the run for a file in the bucket. Undefined for a folder marker, or a file that has since been deleted. */
export async function admit(store: Store, arrival: Arrival): Promise<RunRecord | undefined> {
  const { occasion, version, ...origin } = arrival;
  const name = leagueNameOf(origin.key);
  if (name === undefined) return undefined;
  const input = await readWithinLimit(store, origin.key, version);
  if (!input) return undefined;
  const request = { name, origin, idempotencyKey: `${occasion}\n${origin.key}` };
  try {
    return (await createRun(store, { ...request, input })).run;
  } catch (error) {
    if (!(error instanceof IdempotencyConflict)) throw error;
    // The file changed between two reports of one arrival: the copy taken first stands.
    const copy = await store.get(runKey(error.runId, RUN_FILES.input));
    if (!copy) return requireRun(store, error.runId);
    return (await createRun(store, { ...request, input: copy.body })).run;
  }
}

async function readWithinLimit(store: Store, key: string, version?: string): Promise<RunRequest['input'] | undefined> {
  try {
    return (await store.get(key, { maxBytes: LIMITS.bytes, version }))?.body;
  } catch (error) {
    if (!(error instanceof ObjectTooLarge)) throw error;
    return { refusal: TOO_LARGE };
  }
}
