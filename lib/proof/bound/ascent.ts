import type { Choices } from './choices.ts';
import type { Pursuit } from './pursuit.ts';
import type { Relaxation } from './relaxation.ts';

/** Rounds in the first sweep. Each later one is twice as long. */
const FIRST_SWEEP = 12;
/** A sweep that gains less than this many units shows that the relaxation has no more to give. */
const NOTABLE_GAIN = 0.02;

/** The sizes of the amounts at stake in a league. */
export interface Stakes {
  readonly least: number;
  readonly most: number;
}

export function stakesOf({ league, first, costs, rates, openPairs }: Choices): Stakes {
  let [spread, choosy] = [0, 0];
  for (let event = 0; event < league.events.length; event++) {
    let [least, most] = [Number.POSITIVE_INFINITY, 0];
    for (let column = first[event]; column < first[event + 1]; column++) {
      least = Math.min(least, costs[column]);
      most = Math.max(most, costs[column]);
    }
    spread += most - least;
    if (most > least) choosy++;
  }
  const minimums = league.slots.filter((slot) => slot.min > 0).map((slot) => rates.minimum[slot.kind]);
  const amounts = [spread / choosy, openPairs.length > 0 ? rates.pair : 0, rates.section, ...minimums].filter(
    (each) => each > 0,
  );
  return amounts.length > 0 ? { least: Math.min(...amounts), most: Math.max(...amounts) } : { least: 1, most: 1 };
}

/** The square root taken `times` times. Unlike `Math.pow`, it gives the same bits on every machine. */
function root(value: number, times: number): number {
  return times === 0 ? value : root(Math.sqrt(value), times - 1);
}

/**
 * Climbs toward the linear programme's bound until it stalls or the work is spent. Bold steps settle the large
 * amounts and timid ones the small, so each sweep goes from the one to the other, whatever the league's weights.
 */
export function ascend(
  relaxation: Relaxation,
  { least, most }: Stakes,
  pursuit: Pursuit,
  isSpent: () => boolean,
): void {
  const [boldest, mostTimid] = [1.5 * most, 0.3 * least];
  let best = Number.NEGATIVE_INFINITY;
  for (let sweep = 0; ; sweep++) {
    const before = best;
    const cooling = root(mostTimid / boldest, 3 + sweep);
    for (let round = 0, boldness = boldest; round < FIRST_SWEEP << sweep; round++) {
      if (pursuit.isOver || isSpent()) return;
      best = Math.max(best, relaxation.round(boldness));
      pursuit.raise(best);
      boldness = Math.max(mostTimid, boldness * cooling);
    }
    if (!(best - before >= NOTABLE_GAIN)) return;
  }
}
