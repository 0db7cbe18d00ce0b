// The steps of a run, as functions from stored state to stored state. Every way in drives the same loop:
// seed each island and review; until done, evolve each island and review; select. `bound` runs beside it.

import { tightenBound } from '../proof/bound/lower-bound.ts';
import { type Batch, evolveIsland, type Island, newIsland } from '../search/island.ts';
import type { Job } from './job.ts';
import { seedingBatch } from './review.ts';

export function seed(job: Job, index: number, shouldStop: () => boolean): Island {
  return evolve(job, newIsland(job.task, index), seedingBatch(job), shouldStop);
}

/** An island that `shouldStop` cuts short keeps what it has found, and catches up in the next round. */
export function evolve(job: Job, island: Island, batch: Batch, shouldStop: () => boolean): Island {
  return evolveIsland(job.task, island, batch, shouldStop);
}

const CITY_EVENTS = 400;

export interface StepControls {
  /** Without it the work is fixed, and the bound is the same every time. */
  readonly secondsLeft?: () => number;
  readonly shouldStop: () => boolean;
  /** The lowest penalty so far. A bound that meets it has nothing left to prove. */
  readonly incumbent?: () => number;
  readonly onBound?: (bound: number) => void;
}

/**
 * Whether the run looks for a tighter bound beside the search. With no time limit the answer waits for that bound,
 * which a run for a target has no use for, and which would take longer than the whole replan of a city.
 */
export function wantsBound({ options, baseline, task, league }: Job): boolean {
  if (task.model.movable.length === 0) return false;
  const isQuickReplan = baseline !== undefined && league.events.length <= CITY_EVENTS;
  return options.seconds !== undefined || (!isQuickReplan && options.target === undefined);
}

/** The best lower bound that the run can afford. */
export async function bound(job: Job, controls: StepControls): Promise<number> {
  if (!wantsBound(job)) return job.quickBound;
  const defaults = { incumbent: () => Number.POSITIVE_INFINITY, onBound: () => {} };
  const tightened = await tightenBound(job.model, { ...defaults, ...controls });
  return Math.max(job.quickBound, tightened);
}
