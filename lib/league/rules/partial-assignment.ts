import type { Pinned } from '../constraint.ts';
import type { League } from '../model.ts';
import { slotNames } from '../words.ts';
import type { HardRule } from './rule.ts';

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
};
