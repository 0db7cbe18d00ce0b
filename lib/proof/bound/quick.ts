import type { Constraint } from '../../league/constraint.ts';
import type { League } from '../../league/league.ts';
import type { Weights } from '../../league/weights.ts';
import { Choices } from './choices.ts';

function cheapestSlots({ first, costs }: Choices): number {
  let total = 0;
  for (let event = 0; event + 1 < first.length; event++) {
    let cheapest = costs[first[event]];
    for (let column = first[event] + 1; column < first[event + 1]; column++)
      cheapest = Math.min(cheapest, costs[column]);
    total += cheapest;
  }
  return total;
}

/** The minimums that stay unmet because too few events exist, may go there, or fit. */
function forcedShortfall({ league, slotOf, capacities, rates }: Choices): number {
  const candidates = new Int32Array(league.slots.length);
  for (let column = 0; column < slotOf.length; column++) candidates[slotOf[column]]++;
  let total = 0;
  for (const kind of ['game', 'practice'] as const) {
    const slots = league.slots.filter((slot) => slot.kind === kind);
    const asked = slots.reduce((sum, { min }) => sum + min, 0);
    const fillable = slots.reduce(
      (sum, { min, index }) => sum + Math.min(min, capacities[index], candidates[index]),
      0,
    );
    const events = league.events.filter((event) => event.kind === kind).length;
    total += (asked - Math.min(fillable, events)) * rates.minimum[kind];
  }
  return total;
}

/** What each part of the penalty must cost even with the other parts ignored, in the units of `choices`. */
export function plainBound(choices: Choices): number {
  return choices.isImpossible ? 0 : cheapestSlots(choices) + forcedShortfall(choices) + choices.fixedCost;
}

/** A penalty that no valid schedule goes below, found in one pass over the league. */
export function quickBound(league: League, constraints: readonly Constraint[], weights: Weights): number {
  const choices = new Choices(league, constraints, weights);
  return plainBound(choices) * choices.unit;
}
