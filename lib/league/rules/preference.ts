import { groupBy } from '../../model/collections.ts';
import { placeName, timeName } from '../words.ts';
import type { Charge, Penalty, Placing } from './rule.ts';

/** Charges the value of each preference whose event sits in another slot. */
export const preference: Penalty = {
  name: 'preference',

  charges(league, schedule, rates): Charge[] {
    return league.preferences
      .filter(({ event, slot }) => schedule[event] !== slot)
      .map(({ event, slot, value, line }) => ({
        cost: value * rates.preference,
        describe: () => ({
          message: `${league.events[event].id} prefers ${timeName(league.slots[slot])} but is ${placeName(league, schedule[event])}`,
          events: [event],
          lines: [line],
        }),
      }));
  },

  placing(league, rates): Placing {
    const wishes = groupBy(league.preferences, (wish) => wish.event);
    return (_draft, event, slot) =>
      (wishes.get(event) ?? []).reduce(
        (sum, wish) => (wish.slot === slot ? sum - wish.value * rates.preference : sum),
        0,
      );
  },
};
