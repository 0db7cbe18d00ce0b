import type { Constraint } from '../../league/constraint.ts';
import type { League } from '../../league/league.ts';
import type { Weights } from '../../league/weights.ts';
import { ascend, stakesOf } from './ascent.ts';
import { Choices } from './choices.ts';
import { Pursuit } from './pursuit.ts';
import { plainBound } from './quick.ts';
import { Relaxation } from './relaxation.ts';

/** About one sweep on a city: less time than starting a thread takes. */
const WORK = 3e6;
/** On a larger league so little work would gain nothing. */
const MOST_COLUMNS = 12_000;

/**
 * The quick bound, improved by the first moments of the relaxation. It is the same on every machine, and whatever
 * the `incumbent`: a valid schedule's penalty, on meeting which it returns early.
 */
export function firmBound(
  league: League,
  constraints: readonly Constraint[],
  weights: Weights,
  incumbent = Number.POSITIVE_INFINITY,
): number {
  const choices = new Choices(league, constraints, weights);
  const pursuit = new Pursuit(choices, { shouldStop: () => false, incumbent: () => incumbent });
  pursuit.raise(plainBound(choices));
  if (choices.isImpossible || pursuit.isOver || choices.costs.length > MOST_COLUMNS) return pursuit.penalty;
  const relaxation = new Relaxation(choices);
  ascend(relaxation, stakesOf(choices), pursuit, () => relaxation.work >= WORK);
  return pursuit.penalty;
}
