import { type Constraint, type HardRule, OVERLAP, type RelationTerm } from '../../model/model.ts';
import { eventNames, namesOrCount } from '../../model/names.ts';
import { count } from '../../model/words.ts';
import type { League } from '../league.ts';
/** The two events of a Not compatible line do not overlap. */
export function notCompatible(league: League): Constraint[] {
  const rule: HardRule<RelationTerm> = {
    name: 'not compatible',
    demand: ({ events }) => `${eventNames(league, events)} are not compatible, so they may not overlap`,
    remedy: ({ events }) => `Remove the Not compatible line for ${eventNames(league, events)}`,
    together(terms) {
      const events = [...new Set(terms.flatMap((term) => term.events))];
      const lines = count(terms.length, 'Not compatible line');
      return { demand: `${lines} keep ${namesOrCount(league, events)} apart`, remedy: `Remove one of the ${lines}` };
    },
  };
  return league.incompatible.map(({ first, second, line }) => {
    return { type: 'relation', rule, line, relation: OVERLAP, events: [first, second] };
  });
}
