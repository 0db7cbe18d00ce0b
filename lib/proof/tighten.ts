import type { Constraint } from '../league/constraint.ts';
import type { League } from '../league/model.ts';
import type { Weights } from '../league/weights.ts';
import { quickBound } from './bound/quick.ts';

export interface TightenOptions {
  /** Without it the work is fixed, and so is the answer. */
  readonly secondsLeft?: () => number;
  readonly shouldStop: () => boolean;
  /** The penalty of the best schedule so far; infinite while there is none. */
  readonly incumbent: () => number;
  readonly onBound?: (bound: number) => void;
}

export async function tightenBound(
  league: League,
  constraints: readonly Constraint[],
  weights: Weights,
  options: TightenOptions,
): Promise<number> {
  const bound = quickBound(league, constraints, weights);
  options.onBound?.(bound);
  return bound;
}
