// When a run gives the exact solver a turn, and for how long. Its work is counted, so the outcome is the same everywhere.

import { unitOf } from '../model/evaluate.ts';
import type { Model, Schedule } from '../model/model.ts';
import { tightenBound } from '../proof/bound/lower-bound.ts';
import type { ExactLimits, Solution } from '../proof/exact/branch-and-bound.ts';
import { type ExactOutcome, solveExactly } from '../proof/exact/solve.ts';
import { withSurcharges } from './baseline.ts';
import { sleep, TURN_MS } from './bound.ts';
import type { Job } from './job.ts';
import { isStalled, type Progress, withOutcome } from './review.ts';

type Allowance = Pick<ExactLimits, 'work' | 'leastShare'>;

/**
 * The first attempt follows the seeding, and the second waits until the search has stalled. Among slots a good incumbent
 * saves little, so one is enough. On fields the first is for tiny clubs alone.
 */
const ATTEMPTS: Record<'slots' | 'fields', readonly Allowance[]> = {
  slots: [{ work: 3e9, leastShare: 0.33 }],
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

/** A run that asks for the paper's search, for so many generations or for a target is a run of the search alone. */
export async function attemptIfDue(job: Job, progress: Progress, shouldStop: () => boolean): Promise<Progress> {
  const { strategy, generations, target, seconds = Number.POSITIVE_INFINITY } = job.options;
  const { best, reason = 'stalled', exact: { attempts } = { attempts: 0 } } = progress;
  const allowance = attemptsOn(job.model)[attempts];
  if (strategy === 'paper' || generations !== undefined || target !== undefined) return progress;
  if (!best || !allowance || reason !== 'stalled' || (attempts > 0 && !isStalled(job, progress))) return progress;
  const work = attempts > 0 ? allowance.work : Math.min(allowance.work, FIRST_WORK_A_SECOND * seconds);
  const leastShare = Math.min(1, (allowance.leastShare * allowance.work) / work);
  const model = job.baseline ? withSurcharges(job.baseline) : job.model;
  return withOutcome(job, progress, await attempt(model, best, { work, leastShare }, shouldStop));
}

/** The bound that `solve` proves when it has no time limit, so that the two give one verdict on a schedule. */
export async function provenBound(model: Model, schedule: Schedule, penalty: number): Promise<number> {
  const shouldStop = (): boolean => false;
  const relaxed = await tightenBound(model, { shouldStop, incumbent: () => penalty });
  if (relaxed >= penalty) return relaxed;
  const incumbent = { schedule: Int32Array.from(schedule), cost: penalty / unitOf(model) };
  const { bound } = await attempt(model, incumbent, attemptsOn(model).slice(-1)[0], shouldStop);
  return Math.max(relaxed, bound * unitOf(model));
}

function attempt(
  model: Model,
  incumbent: Solution,
  allowance: Allowance,
  shouldStop: () => boolean,
): Promise<ExactOutcome> {
  let turnEnds = Date.now() + TURN_MS;
  const refresh = async (): Promise<void> => {
    if (Date.now() < turnEnds) return;
    await sleep(0);
    turnEnds = Date.now() + TURN_MS;
  };
  return solveExactly(model, incumbent, { ...allowance, shouldStop, refresh });
}
