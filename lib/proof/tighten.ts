import type { Constraint } from '../league/constraint.ts';
import type { League } from '../league/league.ts';
import type { Weights } from '../league/weights.ts';
import { ascend, stakesOf } from './bound/ascent.ts';
import { Branching } from './bound/branching.ts';
import { Choices } from './bound/choices.ts';
import { Pursuit, type PursuitOptions } from './bound/pursuit.ts';
import { plainBound } from './bound/quick.ts';
import { Relaxation } from './bound/relaxation.ts';

export interface TightenOptions extends PursuitOptions {
  /** The run's time limit. Without it the work is fixed, and so is the answer. */
  readonly secondsLeft?: () => number;
}

/** The fixed work, in steps of a few nanoseconds: a base, and more for each event up to a cap. */
const WORK = { base: 50e6, perEvent: 50e3, most: 300e6, branching: 40e6 };
/** The share of a time limit that each stage may take, since the search wants the same processors. */
const TIME_SHARE = { ascent: 0.1, highs: 0.4 };
/** The relaxation takes about 70 bytes for each slot open to each event. */
const MOST_COLUMNS = 3_000_000;
const MOST_EVENTS_FOR_BRANCHING = 250;
const MOST_EVENTS_FOR_HIGHS = 500;
/** HiGHS needs about this long to load and get anywhere, and what it has not closed in minutes it will not close. */
const HIGHS_SECONDS = { least: 1, most: 300 };

/**
 * The best lower bound that the work or the time allows: the linear relaxation, then branching on a small league,
 * then HiGHS when there is a time limit to spend.
 */
export async function tightenBound(
  league: League,
  constraints: readonly Constraint[],
  weights: Weights,
  options: TightenOptions,
): Promise<number> {
  const { secondsLeft } = options;
  const eventCount = league.events.length;
  const choices = new Choices(league, constraints, weights);
  const pursuit = new Pursuit(choices, options);
  pursuit.raise(plainBound(choices));
  if (choices.isImpossible || choices.costs.length > MOST_COLUMNS || pursuit.isOver) return pursuit.penalty;

  const relaxation = new Relaxation(choices);
  const stakes = stakesOf(choices);
  const work = Math.min(WORK.most, WORK.base + WORK.perEvent * eventCount);
  const timeUpAt = (secondsLeft?.() ?? 0) * (1 - TIME_SHARE.ascent);
  const isTimeUp = (): boolean => !secondsLeft || secondsLeft() <= timeUpAt;
  // Most of the gain comes early, so that part is done even when it takes more than its share of a time limit.
  const dueWork = secondsLeft ? work / 2 : work;
  ascend(relaxation, stakes, pursuit, () => relaxation.work >= dueWork && isTimeUp());
  if (pursuit.isOver || eventCount > MOST_EVENTS_FOR_HIGHS) return pursuit.penalty;

  const root = { value: relaxation.value, pricedCosts: relaxation.pricedCosts.slice(), rows: relaxation.rows };
  if (eventCount <= MOST_EVENTS_FOR_BRANCHING) {
    const branching = new Branching(choices, relaxation, stakes);
    const limit = branching.work + WORK.branching;
    if (branching.run(pursuit, () => branching.work >= limit)) return pursuit.penalty;
  }

  const seconds = Math.min(HIGHS_SECONDS.most, TIME_SHARE.highs * (secondsLeft?.() ?? 0));
  if (seconds >= HIGHS_SECONDS.least && !pursuit.isOver) {
    const { closeWithHighs } = await import('./bound/highs.ts');
    await closeWithHighs(choices, root, pursuit, seconds);
  }
  return pursuit.penalty;
}
