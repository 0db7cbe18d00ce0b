import type { Penalty, PenaltyRule, UnaryTerm } from '../../model/model.ts';
import { timeNames, whereabouts } from '../../model/names.ts';
import type { League } from '../league.ts';
import type { NamedWeights } from '../weights.ts';
/** Charges the value of each preference whose event sits in another slot. */
export function preference({ events: all, slots, preferences }: League, { wpref }: NamedWeights): Penalty[] {
  const rule: PenaltyRule<UnaryTerm> = {
    name: 'preference',
    describe: ({ events: [event], placements }, schedule) =>
      `${all[event].id} prefers ${timeNames(slots, placements)} but is ${whereabouts(slots, schedule[event])}`,
  };
  return preferences.map(({ event, slot, value, line }) => {
    return { type: 'unary', rule, line, cost: wpref * value, wanted: true, events: [event], placements: [slot] };
  });
}
