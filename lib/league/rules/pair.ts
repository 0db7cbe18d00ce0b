import { eventsOf, type Penalty, type PenaltyRule, type Relation, type RelationTerm } from '../../model/model.ts';
import { whereabouts } from '../../model/names.ts';
import type { League } from '../league.ts';
import type { NamedWeights } from '../weights.ts';

/** A game slot and a practice slot can have the same written day and start. */
const SAME_START: Relation = { name: 'start with', holds: (a, b) => a.day === b.day && a.start === b.start };

/** Charges for each Pair line whose events differ in written day or start time. */
export function pair(league: League, { wpair, pennotpaired }: NamedWeights): Penalty[] {
  const rule: PenaltyRule<RelationTerm> = {
    name: 'pair',
    describe: (term, schedule) =>
      eventsOf(term)
        .map((event) => `${league.events[event].id} is ${whereabouts(league.slots, schedule[event])}`)
        .join(' but its pair '),
  };
  const cost = wpair * pennotpaired;
  return league.pairs.map(({ first, second, line }) => {
    return {
      type: 'relation',
      rule,
      line,
      cost,
      wanted: true,
      relation: SAME_START,
      events: [first],
      others: [second],
    };
  });
}
