import { indicesOf } from '../../model/collections.ts';
import type { Apart } from '../constraint.ts';
import type { League } from '../league.ts';
import { eventNames } from '../words.ts';
import type { HardRule } from './rule.ts';

function agesOf(league: League, { clause = 0 }: Apart): string {
  return league.policy.seniorAges[clause].ages.join(', ');
}

/** No two games of the senior ages overlap, across all associations. */
export const seniorGames: HardRule<Apart> = {
  name: 'senior games',

  constraints(league): Apart[] {
    return league.policy.seniorAges.flatMap(({ ages, line }, clause): Apart[] => {
      const senior = new Set(ages.map((age) => age.toUpperCase()));
      const games = league.events.filter(({ kind, age }) => kind === 'game' && age && senior.has(age.toUpperCase()));
      return games.length < 2 ? [] : [{ shape: 'apart', rule: 'senior games', line, clause, events: indicesOf(games) }];
    });
  },

  demand(league, constraint): string {
    return `${eventNames(league, constraint.events)} are senior games (${agesOf(league, constraint)}), which may not overlap`;
  },

  remedy(league, constraint): string {
    return `In Settings:, change which ages may not overlap (now ${agesOf(league, constraint)})`;
  },
};
