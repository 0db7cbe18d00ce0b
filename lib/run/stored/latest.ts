import { LATEST_FILE, resultsKey } from '../keys.ts';
import type { Store } from '../store.ts';
import { readDocument } from './documents.ts';
import type { Origin } from './record.ts';

export const LATEST_FORMAT_VERSION = 1;

/** `results/NAME/latest.json`: the run that a league's results folder shows. Its files are also in `runs/ID/`. */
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

export function readTaggedLatest(store: Store, name: string): Promise<{ value: Latest; tag: string } | undefined> {
  return readDocument<Latest>(store, resultsKey(name, LATEST_FILE), LATEST_FORMAT_VERSION);
}

/** Undefined when the league has no result yet. */
export async function readLatest(store: Store, name: string): Promise<Latest | undefined> {
  return (await readTaggedLatest(store, name))?.value;
}
