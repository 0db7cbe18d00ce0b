import type { Format } from '../report/report.ts';
import type { Result } from '../report/result.ts';
import { newIsland } from '../search/island.ts';
import { now } from './clock.ts';
import { type Crew, soloCrew } from './crew.ts';
import { type Job, prepareJob, type Schedules } from './job.ts';
import { type Answered, type Input, type Opened, openLeague } from './open.ts';
import type { GivenOptions } from './options.ts';
import { isProven, type Progress, review, seedingBatch } from './review.ts';
import { select } from './select.ts';

export interface SolveControls {
  /** Aborting ends the search, and the best schedule so far is the answer. */
  readonly signal?: AbortSignal;
  /** Called after each review. */
  readonly onProgress?: (progress: Progress) => void;
  /** When the run's `seconds` began, on the clock of `now`. By default, at the call. */
  readonly startedAt?: number;
  /** By default, the calling thread does the work. */
  readonly hire?: (job: Job, deadline: number) => Crew;
}

/** With no time limit, how long a conflict is whittled down. */
export const EXPLAINING_MS = 8000;
/** Set aside from the time limit for checking and printing the answer. */
const CLOSING_MS_PER_EVENT: Readonly<Record<Format, number>> = {
  text: 0.012,
  json: 0.012,
  csv: 0.07,
  ics: 0.045,
  html: 0.045,
};

/** Reads a request and solves it. */
export async function solveRequest(
  request: Schedules & { readonly league: Input; readonly options?: GivenOptions },
  controls: SolveControls = {},
): Promise<Answered> {
  const startedAt = controls.startedAt ?? now();
  const opened = await openLeague(request);
  return 'result' in opened ? opened : solveOpened(opened, request, { ...controls, startedAt });
}

/** Solves a league that has been read. */
export async function solveOpened(opened: Opened, schedules: Schedules, controls: SolveControls): Promise<Answered> {
  const startedAt = controls.startedAt ?? now();
  const prepared = prepareJob(opened, schedules, explainingLimit(deadlineOf(opened, startedAt)));
  if ('result' in prepared) return prepared;
  const result = await solveJob(prepared.job, { ...controls, startedAt });
  return { result, league: opened.league, options: opened.options };
}

/** Drives the steps to their end on one machine. */
export async function solveJob(job: Job, controls: SolveControls = {}): Promise<Result> {
  const { signal, onProgress, startedAt = now(), hire = soloCrew } = controls;
  const deadline = deadlineOf(job, startedAt);
  const crew = hire(job, deadline);
  signal?.addEventListener('abort', crew.halt);
  try {
    let islands = Array.from({ length: job.options.islands }, (_, index) => newIsland(job.task, index));
    let progress: Progress | undefined;
    let bound = job.quickBound;
    const onBound = (found: number): void => {
      bound = Math.max(bound, found);
      if (progress && isProven(job, progress, bound)) crew.halt();
    };
    do {
      islands = await crew.evolve(islands, progress?.batch ?? seedingBatch(job));
      progress = review(job, progress, islands, bound, () => now() >= deadline);
      onProgress?.(progress);
      if (!progress.reason && progress.penalty !== undefined) await crew.pursueBound(progress.penalty, onBound);
    } while (!progress.reason && !isProven(job, progress, bound) && !signal?.aborted && now() < deadline);

    const isWantedNow = signal?.aborted || progress.reason === 'target';
    if (progress.penalty !== undefined && progress.penalty > bound && !isWantedNow) {
      onBound(await crew.finalBound(progress.penalty));
    }
    crew.halt();
    return select(job, progress, bound, explainingLimit(deadline));
  } finally {
    signal?.removeEventListener('abort', crew.halt);
    crew.close();
  }
}

function deadlineOf({ options, league }: Opened, startedAt: number): number {
  if (options.seconds === undefined) return Number.POSITIVE_INFINITY;
  return startedAt + options.seconds * 1000 - CLOSING_MS_PER_EVENT[options.format ?? 'text'] * league.events.length;
}

function explainingLimit(deadline: number): () => boolean {
  const limit = Number.isFinite(deadline) ? deadline : now() + EXPLAINING_MS;
  return () => now() >= limit;
}
