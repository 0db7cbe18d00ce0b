import { sumOf } from '../../model/collections.ts';
import { START_TOGETHER } from '../../model/fields/relations.ts';
import type { Penalty, PenaltyRule, RelationTerm } from '../../model/model.ts';
import { count, numeral } from '../../model/words.ts';
import { type Club, sessionsOf } from '../club.ts';
import { couplesOf } from './couples.ts';

/**
 * Two teams can start together as often as the one with fewer sessions meets, and pay for each time short of that.
 * A team's own sessions are on different days, so a whole group is one term.
 */
export function together(club: Club): Penalty[] {
  return club.requests.flatMap((request) => {
    if (request.wants !== 'with') return [];
    const { who, other, kind, line, weight: cost } = request;
    const both = who.name === other.name ? `The teams of ${who.name}` : `${who.name} and ${other.name}`;
    const rule: PenaltyRule<RelationTerm> = {
      name: 'together',
      describe: ({ pairs = 0 }, _schedule, short) =>
        `${both} start together ${numeral(pairs - short)} of the ${count(pairs, 'time')} that they could`,
    };
    const pairsAmong = (teams: readonly number[]): number => {
      const sizes = teams.map((team) => sessionsOf(club, [team], kind).length).sort((a, b) => b - a);
      // In falling order, each team is the smaller of a couple with every team before it.
      return sumOf(sizes.map((size, before) => size * before));
    };
    const term = (pairs: number, teams: readonly number[], others?: readonly number[]): Penalty[] => {
      const sides = { events: sessionsOf(club, teams, kind), others: others && sessionsOf(club, others, kind) };
      return pairs > 0
        ? [{ type: 'relation', rule, line, cost, wanted: true, relation: START_TOGETHER, pairs, ...sides }]
        : [];
    };
    const { among, across } = couplesOf(request);
    return [
      ...term(pairsAmong(among), among),
      ...across.flatMap(([left, right]) =>
        term(pairsAmong([...left, ...right]) - pairsAmong(left) - pairsAmong(right), left, right),
      ),
    ];
  });
}
