import { SAME_DAY } from '../../model/fields/relations.ts';
import type { Constraint, HardRule, RelationTerm } from '../../model/model.ts';
import type { Club } from '../club.ts';

/** A team has at most one session a day. */
export function oneADay({ teams, events: all }: Club): Constraint[] {
  const rule: HardRule<RelationTerm> = {
    name: 'one a day',
    demand: ({ events }) => `${teams[all[events[0]].team].name} has at most one session a day`,
  };
  return teams
    .filter(({ sessions }) => sessions.length > 1)
    .map(({ sessions }) => ({ type: 'relation', rule, line: undefined, relation: SAME_DAY, events: sessions }));
}
