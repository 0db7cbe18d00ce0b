import type { Barred } from '../constraint.ts';
import { eventNames, slotNames } from '../words.ts';
import type { HardRule } from './rule.ts';

/** An event is not in a slot that it lists as unwanted. */
export const unwanted: HardRule<Barred> = {
  name: 'unwanted',

  constraints(league): Barred[] {
    return league.unwanted.map(({ event, slot, line }) => ({
      shape: 'barred',
      rule: 'unwanted',
      line,
      events: [event],
      slots: [slot],
    }));
  },

  demand(league, { events, slots }): string {
    return `${slotNames(league, slots)} is unwanted for ${eventNames(league, events)}`;
  },

  remedy(league, { events, slots }): string {
    return `Remove the Unwanted line that keeps ${eventNames(league, events)} out of ${slotNames(league, slots)}`;
  },
};
