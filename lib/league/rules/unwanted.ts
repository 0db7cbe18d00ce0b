import { count } from '../../model/words.ts';
import type { Barred } from '../constraint.ts';
import { eventNames, namesOrCount, slotNames } from '../words.ts';
import type { HardRule, Wording } from './rule.ts';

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

  together(league, constraints): Wording {
    const events = [...new Set(constraints.flatMap((constraint) => constraint.events))];
    const slots = [...new Set(constraints.flatMap((constraint) => constraint.slots))];
    const lines = count(constraints.length, 'Unwanted line');
    return {
      demand: `${lines} keep ${namesOrCount(league, events)} out of ${slotNames(league, slots, 'or')}`,
      remedy: `Remove one of the ${lines}`,
    };
  },
};
