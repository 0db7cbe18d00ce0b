import { type Constraint, type HardRule, OVERLAP, type RelationTerm } from '../../model/model.ts';
import { eventNames } from '../../model/names.ts';
import { indicesOfKind, type League, type LeagueEvent, tiersOf } from '../league.ts';
/** A division's game overlaps none of its practices, tier-wide ones included. */
export function ownPractice(league: League): Constraint[] {
  const rule: HardRule<RelationTerm> = {
    name: 'own practice',
    demand({ events, others = [] }) {
      const practices = `${events.length === 1 ? 'its' : 'their'} own practice${others.length === 1 ? '' : 's'}`;
      return `${eventNames(league, events)} may not overlap ${practices} ${eventNames(league, others)}`;
    },
  };
  const apart = (forGames: readonly LeagueEvent[], forPractices: readonly LeagueEvent[]): Constraint[] => {
    const [events, others] = [indicesOfKind(forGames, 'game'), indicesOfKind(forPractices, 'practice')];
    if (events.length === 0 || others.length === 0) return [];
    return [{ type: 'relation', rule, line: undefined, relation: OVERLAP, events, others }];
  };
  return tiersOf(league).flatMap(({ all, tierWide, divisions }) => [
    ...divisions.flatMap((division) => apart(division, division)),
    ...apart(all, tierWide),
    ...apart(tierWide, divisions.flat()),
  ]);
}
