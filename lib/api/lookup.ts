// Finds what a request names, or says why it is not there.
import type { Store } from '../run/store.ts';
import { readInput, readLeagueInput, readResultFile } from '../run/stored/files.ts';
import { lastScheduleOf, readLatest } from '../run/stored/latest.ts';
import { hasEnded, type RunRecord, readRun } from '../run/stored/record.ts';
import { Problem } from './problem.ts';
import { readUpload } from './transfers.ts';

/** A missing run is 404 when the path names it, and 422 when a parameter does. */
export async function findRun(store: Store, id: string, status: 404 | 422 = 404): Promise<RunRecord> {
  const run = await readRun(store, id);
  if (!run) throw new Problem(status, `There is no run ${JSON.stringify(id)}.`);
  return run;
}

/** The run for a league's newest input. */
export async function findLeagueRun(store: Store, name: string): Promise<RunRecord> {
  const latest = await readLatest(store, name);
  if (!latest) throw new Problem(404, `The league ${JSON.stringify(name)} has no result yet.`);
  return findRun(store, latest.run);
}

/** The run with a league's last schedule. */
export async function findPublishedRun(store: Store, name: string): Promise<RunRecord> {
  const id = await lastScheduleOf(store, name);
  if (id === undefined) throw new Problem(404, `The league ${JSON.stringify(name)} has no schedule yet.`);
  return findRun(store, id);
}

/** The run's league file as received. */
export async function inputOf(store: Store, run: RunRecord): Promise<Uint8Array> {
  return (await readInput(store, run.id)) ?? noInput(run);
}

/** The run's league file, to be read as the run read it. */
export async function leagueOf(store: Store, run: RunRecord): Promise<Uint8Array> {
  return (await readLeagueInput(store, run)) ?? noInput(run);
}

function noInput(run: RunRecord): never {
  throw new Problem(404, `Run ${run.id} kept no input. ${run.refusal ?? ''}`.trimEnd());
}

/** The run's `result.json`. */
export async function resultOf(store: Store, run: RunRecord): Promise<Uint8Array> {
  if (!hasEnded(run)) {
    throw new Problem(409, `Run ${run.id} is still ${run.state}. Wait for it, or stop it to get its best so far.`);
  }
  const result = await readResultFile(store, run, 'json');
  if (!result) throw new Problem(404, `Run ${run.id} left no result. ${run.error ?? ''}`.trimEnd());
  return result;
}

/** The run's result as a schedule file, for a baseline or an audit. */
export async function scheduleOf(store: Store, run: RunRecord): Promise<Uint8Array> {
  const result = await resultOf(store, run);
  if (run.penalty === undefined) throw noSchedule(run);
  return result;
}

export function noSchedule(run: RunRecord): Problem {
  return new Problem(422, `Run ${run.id} has no schedule. Its result as text or JSON says why.`);
}

/** The schedule that a query names, if it names one. */
export async function namedSchedule(
  store: Store,
  { run, upload }: { readonly run?: string; readonly upload?: string },
): Promise<Uint8Array | undefined> {
  if (run !== undefined) return scheduleOf(store, await findRun(store, run, 422));
  return upload === undefined ? undefined : readUpload(store, upload);
}

/** Refuses a request that gives more than one of these parameters. */
export function requireAtMostOne(parameters: Record<string, unknown>): void {
  const given = Object.keys(parameters).filter((name) => parameters[name] !== undefined);
  if (given.length > 1) throw new Problem(400, `Give only one of ${given.join(' and ')}.`);
}
