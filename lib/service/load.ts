import type { Diagnostic } from '../input/diagnostics.ts';
import { resultOf } from '../report/result.ts';
import { type Job, NO_BASELINE, prepareJob } from '../run/job.ts';
import { type Answered, type Opened, openLeague } from '../run/open.ts';
import { type RunOptions, settleOptions } from '../run/options.ts';
import { EXPLAINING_MS } from '../run/solve.ts';
import { type StepContext, stopAt } from './context.ts';
import { RUN_FILES, runKey } from './keys.ts';
import { optionsOf, type RunRecord, readLeagueInput } from './record.ts';
import type { Store } from './storage/store.ts';

/** Reads a run's own copy of its league, with its options settled and capped. */
export async function openRun(store: Store, run: RunRecord): Promise<Opened | Answered> {
  const options = optionsOf(run);
  if (run.refusal !== undefined) {
    const result = resultOf('invalid', { errors: [{ message: run.refusal }] });
    return { result, options: settleOptions({}, options) };
  }
  const league = await readLeagueInput(store, run);
  if (!league) throw new Error(`The input of run ${run.id} is missing`);
  const opened = await openLeague({ league, options });
  return 'result' in opened ? opened : { ...opened, warnings: [...opened.warnings, ...capWarnings(run)] };
}

function capWarnings({ capped = {} }: RunRecord): Diagnostic[] {
  return Object.entries(capped).map(([option, cap]) => ({
    message: `This service allows a run at most ${cap} ${option}, so "${option}" was lowered to ${cap}.`,
  }));
}

/** The last job made from each store. Reading a large league takes longer than an early batch does. */
const lastJobs = new WeakMap<Store, { readonly id: string; readonly job: Job }>();

/** Readies a planned run for the search, or answers it with none. */
export async function prepareRun(context: StepContext, run: RunRecord): Promise<{ job: Job } | Answered> {
  const { store } = context;
  const last = lastJobs.get(store);
  if (last?.id === run.id) return { job: last.job };
  lastJobs.delete(store);

  const [opened, baseline, start] = await Promise.all([
    openRun(store, run),
    store.get(runKey(run.id, RUN_FILES.baseline)),
    run.origin.source === 'schedule' ? store.get(runKey(run.id, RUN_FILES.start)) : undefined,
  ]);
  if ('result' in opened) return opened;
  const { league, options } = opened;
  const warnings = [...opened.warnings];
  const refuse = (message: string): Answered => ({
    result: resultOf('invalid', { warnings, errors: [{ message }] }),
    league,
    options,
  });
  if (options.baseline === undefined && !baseline && options.movePenalty !== undefined) {
    return refuse(NO_BASELINE);
  }
  if (options.baseline !== undefined && !baseline) {
    const message = `The baseline ${JSON.stringify(options.baseline)} names no league with a schedule.`;
    if (options.baseline !== run.name) return refuse(message);
    // A standing file that names itself has to get a first schedule somehow.
    warnings.push({ message: `${message} This run makes its first.` });
  }

  const schedules = { baseline: baseline?.body, start: start?.body };
  const prepared = prepareJob({ league, options, warnings }, schedules, explainingLimit(context, run, options));
  if ('job' in prepared) lastJobs.set(store, { id: run.id, job: prepared.job });
  return prepared;
}

/** The job of a run that planning passed on to the search. */
export async function loadJob(context: StepContext, run: RunRecord): Promise<Job> {
  const prepared = await prepareRun(context, run);
  if ('result' in prepared) throw new Error(`Run ${run.id} has nothing to search`);
  return prepared.job;
}

/** When the run's own `seconds` are up, in milliseconds since 1970. */
export function timeLimitOf(run: RunRecord, { seconds = Infinity }: RunOptions): number {
  return Date.parse(run.startedAt ?? run.createdAt) + seconds * 1000;
}

/** When the search must end: at the run's own limit or at the service's cap. */
export function deadlineOf(run: RunRecord, options: RunOptions): number {
  return Math.min(timeLimitOf(run, options), run.cutOffAt === undefined ? Infinity : Date.parse(run.cutOffAt));
}

export function explainingLimit(context: StepContext, run: RunRecord, options: RunOptions): () => boolean {
  return stopAt(context, options.seconds === undefined ? Date.now() + EXPLAINING_MS : deadlineOf(run, options));
}
