import type { Capacity } from '../constraint.ts';
import { count, slotName } from '../words.ts';
import type { HardRule } from './rule.ts';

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
};
