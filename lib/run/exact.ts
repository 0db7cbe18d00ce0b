// When a run gives the exact solver a turn, and for how long. Its work is counted, so the outcome is the same everywhere.

import { unitOf } from '../model/evaluate.ts';
import type { Model, Schedule } from '../model/model.ts';
import { tightenBound } from '../proof/bound/lower-bound.ts';
import type { ExactLimits } from '../proof/exact/branch-and-bound.ts';
import { isWithinReach, recombine, solveExactly } from '../proof/exact/solve.ts';
import type { Island } from '../search/island.ts';
import { movesBy } from '../search/stopping.ts';
import { sleep, TURN_MS } from './bound.ts';
import { type Job, searchedModel } from './job.ts';
import { isStalled, type Progress, withFound, withOutcome } from './review.ts';

interface Allowance extends Pick<ExactLimits, 'work' | 'leastShare'> {
  /** It is not made with a wider gap than this share of the cost. */
  readonly mostGap?: number;
}

/**
 * The first attempt follows the seeding, and the second waits until the search has stalled. Among slots a good incumbent
 * saves little, so the second is for a proof that was nearly done. On fields the first is for tiny clubs alone.
 */
const ATTEMPTS: Record<'slots' | 'fields', readonly Allowance[]> = {
  slots: [
    { work: 3e9, leastShare: 0.5 },
    { work: 3e9, leastShare: 1, mostGap: 0.002 },
  ],
  fields: [
    { work: 1e8, leastShare: 0.4 },
    { work: 4e9, leastShare: 0.2 },
  ],
};

/** With a time limit, the first attempt takes about a sixth of it at the most. */
const FIRST_WORK_A_SECOND = 1e8;

function attemptsOn({ isOnFields }: Model): readonly Allowance[] {
  return ATTEMPTS[isOnFields ? 'fields' : 'slots'];
}

/**
 * Among slots, the islands' members are recombined exactly, in about a fifth of the time that the batch took. Less work
 * than `least` would find nothing. On fields it gains nothing.
 */
const RECOMBINATION = { workAMove: 25, least: 2e7, last: 3e8 } as const;

/** A run of the paper's search, or of so many generations, keeps the search's own schedule. At its end it gets this for a proof. */
const PROOF_ALONE: Allowance = { work: 4e7, leastShare: 1 };

export async function withExactWork(
  job: Job,
  reviewed: Progress,
  islands: readonly Island[],
  shouldStop: () => boolean,
): Promise<Progress> {
  const { strategy, generations } = job.options;
  const { best, reason } = reviewed;
  const isOpen = ({ reason = 'stalled' }: Progress): boolean => reason === 'stalled' || reason === 'generations';
  if (!best || !isOpen(reviewed) || !isWithinReach(job.model)) return reviewed;
  if (strategy === 'paper' || generations !== undefined) {
    if (!reason) return reviewed;
    const { bound } = await solveExactly(searchedModel(job), best, limitsOf(PROOF_ALONE, shouldStop));
    return withOutcome(job, reviewed, { bound });
  }
  const progress = await recombined(job, reviewed, islands, shouldStop);
  return isOpen(progress) ? attempted(job, progress, shouldStop) : progress;
}

async function recombined(
  job: Job,
  progress: Progress,
  islands: readonly Island[],
  shouldStop: () => boolean,
): Promise<Progress> {
  const { best, reason, generation, batch } = progress;
  const moves = movesBy(job.task, batch.untilGeneration) - movesBy(job.task, generation);
  const work = reason ? RECOMBINATION.last : RECOMBINATION.workAMove * moves;
  if (!best || job.model.isOnFields || work < RECOMBINATION.least) return progress;
  const parents = [best, ...islands.flatMap(({ members }) => members)];
  return withFound(
    job,
    progress,
    await recombine(searchedModel(job), parents, limitsOf({ work, leastShare: 1 }, shouldStop)),
  );
}

/** A run for a target has no use for a proof. */
async function attempted(job: Job, progress: Progress, shouldStop: () => boolean): Promise<Progress> {
  const { target, seconds = Number.POSITIVE_INFINITY } = job.options;
  const { best, exact: { attempts, bound } = { attempts: 0, bound: 0 } } = progress;
  const allowance = attemptsOn(job.model)[attempts];
  if (!best || !allowance || target !== undefined || (attempts > 0 && !isStalled(job, progress))) return progress;
  if (best.cost - bound > (allowance.mostGap ?? 1) * best.cost) return progress;
  const work = attempts > 0 ? allowance.work : Math.min(allowance.work, FIRST_WORK_A_SECOND * seconds);
  const leastShare = Math.min(1, (allowance.leastShare * allowance.work) / work);
  return withOutcome(
    job,
    progress,
    await solveExactly(searchedModel(job), best, limitsOf({ work, leastShare }, shouldStop)),
  );
}

/** With the work that `solve` spends when it has no time limit, so that the two agree on whether a schedule is the best. */
export async function provenBound(model: Model, schedule: Schedule, penalty: number): Promise<number> {
  const shouldStop = (): boolean => false;
  const relaxed = await tightenBound(model, { shouldStop, incumbent: () => penalty });
  if (relaxed >= penalty) return relaxed;
  const incumbent = { schedule: Int32Array.from(schedule), cost: penalty / unitOf(model) };
  const [allowance] = attemptsOn(model)
    .filter(({ mostGap }) => mostGap === undefined)
    .slice(-1);
  const { bound } = await solveExactly(model, incumbent, limitsOf(allowance, shouldStop));
  return Math.max(relaxed, bound * unitOf(model));
}

function limitsOf(allowance: Allowance, shouldStop: () => boolean): ExactLimits {
  let turnEnds = Date.now() + TURN_MS;
  const refresh = async (): Promise<void> => {
    if (Date.now() < turnEnds) return;
    await sleep(0);
    turnEnds = Date.now() + TURN_MS;
  };
  return { ...allowance, shouldStop, refresh };
}
