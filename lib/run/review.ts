import { firmBound, type Refutation, refuteHarder } from '../proof/index.ts';
import type { Island, Orders } from '../search/island.ts';
import { batchLength, hasStalled, hasTriedEnough } from '../search/pace.ts';
import type { Member } from '../search/population.ts';
import type { Job } from './job.ts';
import { pricedMoves } from './replan.ts';

/** Why a search ended by itself. */
export type Ending = 'proven' | 'target' | 'generations' | 'stalled' | 'exhausted';

/** What a run knows after a review. Plain data, like an island. */
export interface Progress {
  /** How many reviews there have been. */
  readonly round: number;
  /** The furthest that an island has come. */
  readonly generation: number;
  /** How many moves the islands have priced in all. */
  readonly moves: number;
  readonly best?: Member;
  /** The league's own penalty for `best`. */
  readonly penalty?: number;
  readonly lowerBound: number;
  /** The cost and generation of the last gain worth waiting for. */
  readonly lastGain?: { readonly cost: number; readonly generation: number };
  /** While there is no schedule: those that the or-tree gave up on. */
  readonly nearMisses: readonly Uint16Array[];
  /** Proof that there is none, found by counting and not by the or-tree. */
  readonly refutation?: Refutation;
  readonly done: boolean;
  readonly ending?: Ending;
  readonly orders: Orders;
}

/** A gain below this share of the penalty does not keep a run with no limit going. */
const NOTABLE_GAIN = 0.0002;
/** A run with a target and no limit waits this many times longer for its next gain. */
const PATIENCE_FOR_A_TARGET = 10;
/** A replan has only a few events to settle. */
const PATIENCE_FOR_A_REPLAN = 0.15;
const ATTEMPTS_BEFORE_DOUBT = 6;

/** The cost at which the search has nothing left to do: the bound, or the target. */
export function goalOf(job: Job, lowerBound = job.quickBound): number {
  return costAtBest(job, Math.max(lowerBound, job.options.target ?? 0));
}

/** The cost of a schedule with this penalty that moves no more events than it must. */
function costAtBest({ baseline, task }: Job, penalty: number): number {
  return Math.floor((penalty + (baseline ? baseline.movePrice * baseline.leastMoves : 0)) / task.problem.unit);
}

/** Whether a bound shows that the best schedule so far cannot be bettered. */
export function isProven(job: Job, { best }: Pick<Progress, 'best'>, bound: number): boolean {
  return best !== undefined && (best.cost <= costAtBest(job, bound) || isTheOnlyChoice(job, best));
}

/** Every event is pinned; or the baseline still holds whole, and moving comes before any penalty. */
function isTheOnlyChoice({ baseline, options, task }: Job, best: Member): boolean {
  if (task.problem.movable.length === 0) return true;
  if (!baseline || options.movePenalty !== undefined) return false;
  return task.problem.movable.every((event) => baseline.schedule[event] === best.slots[event]);
}

/**
 * Takes in a round's islands, decides whether to go on, and writes the next orders. Islands may be missing or behind.
 * `bound` can only end the run sooner, with the schedule that it would have ended on anyway.
 */
export function review(
  job: Job,
  previous: Progress | undefined,
  reported: readonly Island[],
  bound = 0,
  shouldStop = (): boolean => false,
): Progress {
  const islands = reported.toSorted((a, b) => a.index - b.index);
  const best = bestOf([previous?.best, ...islands.map((island) => island.best)], goalOf(job));
  const generation = Math.max(previous?.generation ?? 0, ...islands.map((island) => island.generation));
  const refutation = best ? undefined : refutationOf(job, previous, generation, shouldStop);
  const standing = {
    round: (previous?.round ?? 0) + 1,
    generation,
    moves: islands.reduce((sum, island) => sum + island.findings.moves, 0),
    ...(refutation && { refutation }),
    ...(best && { best, penalty: penaltyOf(job, best), lastGain: lastGainOf(job, best, generation, previous) }),
    lowerBound: Math.max(job.quickBound, previous?.lowerBound ?? 0, bound, previous?.best ? 0 : firstBound(job, best)),
    nearMisses: best ? [] : islands.flatMap((island) => island.findings.nearMisses),
  };
  const ending = endingOf(job, standing, islands);

  const { batch, generations = Number.POSITIVE_INFINITY } = job.options;
  const untilGeneration = Math.min(generations, generation + (batch ?? batchLength(job.task, generation)));
  const goal = goalOf(job, standing.lowerBound);
  const orders = { round: standing.round, untilGeneration, goal, migrants: migrantsOf(job, islands, best) };
  return { ...standing, done: ending !== undefined, ...(ending && { ending }), orders };
}

/**
 * The leftmost schedule that meets the goal, or else the leftmost of the cheapest. So once an island meets the goal,
 * those to its right cannot change the answer, and need not finish their batch.
 */
function bestOf(candidates: readonly (Member | undefined)[], goal: number): Member | undefined {
  let best: Member | undefined;
  for (const candidate of candidates) {
    if (candidate && (!best || (best.cost > goal && candidate.cost < best.cost))) best = candidate;
  }
  return best;
}

/** A few milliseconds on a bound, once there is a schedule to hold it against, settle most city leagues. */
function firstBound(job: Job, best: Member | undefined): number {
  if (!best || best.cost <= goalOf(job) || job.task.problem.movable.length === 0) return 0;
  return firmBound(job.league, job.constraints, job.options.weights, penaltyOf(job, best));
}

function penaltyOf({ baseline, task }: Job, { cost, slots }: Member): number {
  return cost * task.problem.unit - (baseline ? baseline.movePrice * pricedMoves(baseline, slots) : 0);
}

function lastGainOf(job: Job, best: Member, generation: number, previous: Progress | undefined): Progress['lastGain'] {
  const notable = (NOTABLE_GAIN * penaltyOf(job, best)) / job.task.problem.unit;
  const last = previous?.lastGain;
  return last && last.cost - best.cost <= notable ? last : { cost: best.cost, generation };
}

function endingOf(
  job: Job,
  standing: Omit<Progress, 'done' | 'orders'>,
  islands: readonly Island[],
): Ending | undefined {
  const { seconds, generations } = job.options;
  const { best, generation, lastGain } = standing;
  if (standing.refutation) return 'exhausted';
  if (isProven(job, standing, standing.lowerBound)) return 'proven';
  if (best && best.cost <= goalOf(job)) return 'target';
  if (islands.some((island) => island.findings.exhausted)) return 'exhausted';
  if (generations !== undefined && generation >= generations) {
    if (islands.every((island) => island.generation >= generations || !island.best)) return 'generations';
  }
  if (seconds !== undefined) return undefined;
  // Attempts double in length, so even a generation limit would not end a run that finds nothing.
  if (!lastGain) return hasTriedEnough(job.task, generation) ? 'stalled' : undefined;
  if (generations !== undefined) return undefined;
  return hasStalled(job.task, lastGain.generation, generation, patienceOf(job)) ? 'stalled' : undefined;
}

function patienceOf({ options, baseline }: Job): number {
  if (options.target !== undefined) return PATIENCE_FOR_A_TARGET;
  return baseline ? PATIENCE_FOR_A_REPLAN : 1;
}

/** Once the first few attempts have all failed, it is worth a longer look for a reason why they must. */
function refutationOf(
  job: Job,
  previous: Progress | undefined,
  generation: number,
  shouldStop: () => boolean,
): Refutation | undefined {
  const isDue = generation >= ATTEMPTS_BEFORE_DOUBT && (previous?.generation ?? 0) < ATTEMPTS_BEFORE_DOUBT;
  return isDue ? refuteHarder(job.league, job.constraints, shouldStop) : undefined;
}

/** In the hybrid, each island takes the best of the one before it. One that has nothing yet takes the best of all. */
function migrantsOf({ options }: Job, islands: readonly Island[], best: Member | undefined): (Member | null)[] {
  const migrants = new Array<Member | null>(options.islands).fill(null);
  for (const [at, island] of islands.entries()) {
    const neighbour = options.strategy === 'hybrid' && islands.length > 1 ? islands.at(at - 1) : undefined;
    migrants[island.index] = (island.members.length === 0 ? best : neighbour?.members[0]) ?? null;
  }
  return migrants;
}
