// The two rules that keep teams from being at once: a shared coach, and a request.

import { append } from '../../model/collections.ts';
import { clashWithin } from '../../model/fields/relations.ts';
import type { Constraint, HardRule, Relation, RelationTerm } from '../../model/model.ts';
import { fewOf } from '../../model/words.ts';
import { type Club, sessionsOf } from '../club.ts';
import { couplesOf, halvings } from './couples.ts';

/** Sessions of two such teams do not overlap. At different sites, `travel` minutes lie between them. */
export function coachAndApart(club: Club): Constraint[] {
  const { travel } = club.settings;
  const relation = clashWithin(travel);
  const teamNames = ({ events, others = [] }: RelationTerm): string =>
    fewOf([...new Set([...events, ...others].map((event) => club.teams[club.events[event].team].name))]);
  const clash = `may not overlap${travel > 0 ? `, and need ${travel} minutes between sites` : ''}`;

  const teamsOf = new Map<string, number[]>();
  for (const { index, coaches } of club.teams) for (const coach of coaches) append(teamsOf, coach, index);
  const ofCoaches = [...teamsOf].flatMap(([coach, teams]) => {
    const rule: HardRule<RelationTerm> = {
      name: 'coach',
      demand: (term) => `${coach} coaches ${teamNames(term)}, so their sessions ${clash}`,
      remedy: (term) => `Find another coach than ${coach} for one of ${teamNames(term)}`,
    };
    return termsBetween(club, halvings(teams), { rule, relation, line: undefined });
  });

  const ofRequests = club.requests.flatMap((request) => {
    if (request.wants !== 'apart') return [];
    const rule: HardRule<RelationTerm> = {
      name: 'apart',
      demand: (term) => `${teamNames(term)} are kept apart, so their sessions ${clash}`,
      remedy: (term) => `Remove the request that keeps ${teamNames(term)} apart`,
    };
    const { among, across } = couplesOf(request);
    return termsBetween(club, [...halvings(among), ...across], { rule, relation, line: request.line });
  });
  return [...ofCoaches, ...ofRequests];
}

function termsBetween(
  club: Club,
  sides: readonly [number[], number[]][],
  shared: { rule: HardRule<RelationTerm>; relation: Relation; line: number | undefined },
): Constraint[] {
  return sides.flatMap((two): Constraint[] => {
    const [events, others] = two.map((teams) => sessionsOf(club, teams));
    return events.length > 0 && others.length > 0 ? [{ type: 'relation', ...shared, events, others }] : [];
  });
}
