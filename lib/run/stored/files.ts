import type { Format, GivenOptions } from '../../league/options.ts';
import { migrateLeague } from '../../league/read/index.ts';
import { FORMAT_FILES } from '../../report/index.ts';
import type { Result } from '../../report/result.ts';
import { RUN_FILES, runKey } from '../keys.ts';
import type { Store } from '../store.ts';
import { hasEnded, type RunRecord } from './record.ts';

/** The league file as received. Undefined when it was refused unread. */
export async function readInput(store: Store, id: string): Promise<Uint8Array | undefined> {
  return (await store.get(runKey(id, RUN_FILES.input)))?.body;
}

/** The league file in a form that reads as it did when the run was made. */
export async function readLeagueInput(store: Store, run: RunRecord): Promise<Uint8Array | undefined> {
  const input = await readInput(store, run.id);
  return input && migrateLeague(input, run.inputVersion ?? 1);
}

/** The options to read a run's league with. Once it has been searched, no warning of a later release may refuse it. */
export function optionsOf({ options, capped, round }: RunRecord): GivenOptions {
  return { ...options, ...capped, ...(round !== undefined && { strict: false }) };
}

/** Undefined until the run has ended, and for a format that its outcome or options do not give. */
export async function readResultFile(store: Store, run: RunRecord, format: Format): Promise<Uint8Array | undefined> {
  return hasEnded(run) ? (await store.get(runKey(run.id, FORMAT_FILES[format].name)))?.body : undefined;
}

/** Undefined until the run has ended. */
export async function readResult(store: Store, run: RunRecord): Promise<Result | undefined> {
  const json = await readResultFile(store, run, 'json');
  return json && JSON.parse(new TextDecoder().decode(json));
}
