import { count } from '../../model/words.ts';
import { UNPLACED } from '../league.ts';
import { slotName } from '../words.ts';
import type { Charge, Penalty, Placing } from './rule.ts';

/** Charges for each event that a slot is short of its minimum. */
export const minimum: Penalty = {
  name: 'minimum',

  charges(league, schedule, rates): Charge[] {
    const held = new Int32Array(league.slots.length);
    for (let event = 0; event < league.events.length; event++) {
      if (schedule[event] !== UNPLACED) held[schedule[event]]++;
    }
    return league.slots
      .filter((slot) => held[slot.index] < slot.min)
      .map((slot) => ({
        cost: (slot.min - held[slot.index]) * rates.minimum[slot.kind],
        describe: () => ({
          message: `The ${slotName(slot)} has ${count(held[slot.index], slot.kind)}, ${slot.min - held[slot.index]} short of its minimum of ${slot.min}`,
          events: [],
          lines: [slot.line],
        }),
      }));
  },

  placing(league, rates): Placing {
    return (draft, _event, slot) => {
      const { min, kind } = league.slots[slot];
      return draft.countIn(slot) < min ? -rates.minimum[kind] : 0;
    };
  },
};
