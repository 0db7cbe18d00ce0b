import type { Constraint, HardRule, UnaryTerm } from '../../model/model.ts';
import { eventNames, namesOrCount, timeNames } from '../../model/names.ts';
import { count } from '../../model/words.ts';
import type { League } from '../league.ts';
/** An event is not in a slot that it lists as unwanted. */
export function unwanted(league: League): Constraint[] {
  const rule: HardRule<UnaryTerm> = {
    name: 'unwanted',
    demand: ({ events, placements }) =>
      `${timeNames(league.slots, placements)} is unwanted for ${eventNames(league, events)}`,
    remedy: ({ events, placements }) =>
      `Remove the Unwanted line that keeps ${eventNames(league, events)} out of ${timeNames(league.slots, placements)}`,
    together(terms) {
      const events = [...new Set(terms.flatMap((term) => term.events))];
      const slots = timeNames(league.slots, [...new Set(terms.flatMap((term) => term.placements))], 'or');
      const lines = count(terms.length, 'Unwanted line');
      return {
        demand: `${lines} keep ${namesOrCount(league, events)} out of ${slots}`,
        remedy: `Remove one of the ${lines}`,
      };
    },
  };
  return league.unwanted.map(({ event, slot, line }) => ({
    type: 'unary',
    rule,
    line,
    events: [event],
    placements: [slot],
  }));
}
