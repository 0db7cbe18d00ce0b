import type { Constraint, HardRule, UnaryTerm } from '../../model/model.ts';
import { eventNames, timeNames } from '../../model/names.ts';
import { count } from '../../model/words.ts';
import type { League } from '../league.ts';
/** An event with a partial assignment is in that slot. */
export function partialAssignment(league: League): Constraint[] {
  const rule: HardRule<UnaryTerm> = {
    name: 'partial assignment',
    demand: ({ events, placements }) =>
      `A partial assignment fixes ${eventNames(league, events)} at ${timeNames(league.slots, placements)}`,
    remedy: ({ events, placements }) =>
      `Remove the partial assignment of ${eventNames(league, events)} to ${timeNames(league.slots, placements)}`,
    together(terms) {
      const events = [...new Set(terms.flatMap((term) => term.events))];
      const lines = count(terms.length, 'partial assignment');
      return { demand: `${lines} fix ${eventNames(league, events)}`, remedy: `Remove one of the ${lines}` };
    },
  };
  return league.pins.map(({ event, slot, line }) => {
    return { type: 'unary', rule, line, wanted: true, events: [event], placements: [slot] };
  });
}
