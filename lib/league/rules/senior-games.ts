import { type Constraint, type HardRule, OVERLAP, type RelationTerm } from '../../model/model.ts';
import { eventNames } from '../../model/names.ts';
import { indicesOfKind, type League } from '../league.ts';
/** No two games of the senior ages overlap, across all associations. */
export function seniorGames(league: League): Constraint[] {
  return league.policy.seniorAges.flatMap(({ ages, line }): Constraint[] => {
    const rule: HardRule<RelationTerm> = {
      name: 'senior games',
      noun: 'senior game',
      demand: ({ events }) =>
        `${eventNames(league, events)} are senior games (${ages.join(', ')}), which may not overlap`,
      remedy: () => `In Settings:, change which ages may not overlap (now ${ages.join(', ')})`,
    };
    const senior = league.events.filter(({ age }) => age !== undefined && ages.includes(age));
    const events = indicesOfKind(senior, 'game');
    return events.length > 1 ? [{ type: 'relation', rule, line, relation: OVERLAP, events }] : [];
  });
}
