import { count } from '../../model/words.ts';
import type { Capacity } from '../constraint.ts';
import { slotName, slotNames } from '../words.ts';
import type { HardRule, Wording } from './rule.ts';

/** A slot holds at most its maximum. */
export const capacity: HardRule<Capacity> = {
  name: 'capacity',

  constraints(league): Capacity[] {
    return league.slots.map(({ index, line }) => ({ shape: 'capacity', rule: 'capacity', line, slot: index }));
  },

  demand(league, constraint): string {
    const slot = league.slots[constraint.slot];
    return `The ${slotName(slot)} holds ${slot.max === 0 ? `no ${slot.kind}s` : `at most ${count(slot.max, slot.kind)}`}`;
  },

  remedy(league, constraint): string {
    return `Raise the maximum of the ${slotName(league.slots[constraint.slot])}`;
  },

  together(league, constraints): Wording {
    const slots = constraints.map(({ slot }) => slot);
    const places = slots.reduce((sum, slot) => sum + league.slots[slot].max, 0);
    return {
      demand: `${count(slots.length, 'slot')} (${slotNames(league, slots)}) have ${count(places, 'place')} in all`,
      remedy: `Raise the maximum of one of the slots ${slotNames(league, slots, 'or')}`,
    };
  },
};
