import { count } from '../../model/words.ts';
import type { Pinned } from '../constraint.ts';
import type { League } from '../league.ts';
import { eventNames, slotNames } from '../words.ts';
import type { HardRule, Wording } from './rule.ts';

function target(league: League, { slot }: Pinned): string {
  return slot === undefined ? 'a slot that does not exist' : slotNames(league, [slot]);
}

/** An event with a partial assignment is in that slot. */
export const partialAssignment: HardRule<Pinned> = {
  name: 'partial assignment',

  constraints(league): Pinned[] {
    return league.pins.map(({ event, slot, line }) => ({
      shape: 'pinned',
      rule: 'partial assignment',
      line,
      event,
      slot,
    }));
  },

  demand(league, constraint): string {
    return `A partial assignment fixes ${league.events[constraint.event].id} at ${target(league, constraint)}`;
  },

  remedy(league, constraint): string {
    return `Remove the partial assignment of ${league.events[constraint.event].id} to ${target(league, constraint)}`;
  },

  together(league, constraints): Wording {
    const events = [...new Set(constraints.map(({ event }) => event))];
    const lines = count(constraints.length, 'partial assignment');
    return { demand: `${lines} fix ${eventNames(league, events)}`, remedy: `Remove one of the ${lines}` };
  },
};
