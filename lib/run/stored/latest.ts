import { LATEST_FILE, type LeagueFolder, leagueKey } from '../keys.ts';
import type { Store } from '../store.ts';
import { readDocument } from './documents.ts';
import type { Origin } from './record.ts';

export const LATEST_FORMAT_VERSION = 1;

/** `latest.json`: the run that `results/NAME/` or `published/NAME/` shows. Its files are also in `runs/ID/`. */
export interface Latest {
  readonly formatVersion: number;
  readonly run: string;
  readonly origin: Origin;
  readonly fingerprint: string;
  readonly files: readonly string[];
  /** Absent when the run has no schedule. */
  readonly penalty?: number;
  /** The last run shown here that had a schedule, so that one faulty upload does not lose the baseline. */
  readonly lastSchedule?: string;
  /** Present while the files are being copied in: other runs keep out until then. */
  readonly copyingUntil?: string;
}

export function readTaggedLatest(
  store: Store,
  name: string,
  folder: LeagueFolder,
): Promise<{ value: Latest; tag: string } | undefined> {
  return readDocument<Latest>(store, leagueKey(folder, name, LATEST_FILE), LATEST_FORMAT_VERSION);
}

/** Undefined while the folder shows nothing. */
export async function readLatest(
  store: Store,
  name: string,
  folder: LeagueFolder = 'results',
): Promise<Latest | undefined> {
  return (await readTaggedLatest(store, name, folder))?.value;
}

/** The id of the run with a league's last schedule. A league last solved by release 0.1 has only `results/`. */
export async function lastScheduleOf(store: Store, name: string): Promise<string | undefined> {
  return ((await readLatest(store, name, 'published')) ?? (await readLatest(store, name)))?.lastSchedule;
}
