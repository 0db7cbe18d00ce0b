import type { League } from './league.ts';
import { sectionsOf } from './rules/section.ts';
import { type Rates, ratesOf, type Weights } from './weights.ts';

/** No schedule, even an incomplete one, is charged more. */
export function worstPenalty(league: League, rates: Rates): number {
  return (
    league.slots.reduce((sum, slot) => sum + slot.min * rates.minimum[slot.kind], 0) +
    league.preferences.reduce((sum, { value }) => sum + value * rates.preference, 0) +
    league.pairs.length * rates.pair +
    sectionsOf(league).reduce((sum, { length }) => sum + ((length * (length - 1)) / 2) * rates.section, 0)
  );
}

export const TOO_HEAVY =
  `With these weights a total could pass ${Number.MAX_SAFE_INTEGER}, beyond which it would not be exact. ` +
  'Use smaller weights in the same proportions.';

/** Why the league cannot be priced exactly with these weights, if it cannot. */
export function weightFault(league: League, weights: Weights): string | undefined {
  return worstPenalty(league, ratesOf(weights)) > Number.MAX_SAFE_INTEGER ? TOO_HEAVY : undefined;
}
