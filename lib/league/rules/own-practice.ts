import { groupBy, indicesOf } from '../../model/collections.ts';
import type { Across } from '../constraint.ts';
import type { LeagueEvent } from '../league.ts';
import { eventNames } from '../words.ts';
import type { HardRule } from './rule.ts';

function gamesAgainstPractices(forGames: readonly LeagueEvent[], forPractices: readonly LeagueEvent[]): Across[] {
  const left = indicesOf(forGames.filter((event) => event.kind === 'game'));
  const right = indicesOf(forPractices.filter((event) => event.kind === 'practice'));
  if (left.length === 0 || right.length === 0) return [];
  return [{ shape: 'across', rule: 'own practice', line: undefined, left, right }];
}

function withinTier(tier: readonly LeagueEvent[]): Across[] {
  const tierWide = tier.filter((event) => event.division === undefined);
  const ofDivisions = tier.filter((event) => event.division !== undefined);
  const divisions = [...groupBy(ofDivisions, (event) => event.division).values()];
  return [
    ...divisions.flatMap((division) => gamesAgainstPractices(division, division)),
    ...gamesAgainstPractices(tier, tierWide),
    ...gamesAgainstPractices(tierWide, ofDivisions),
  ];
}

/** A division's game overlaps none of its practices, tier-wide ones included. */
export const ownPractice: HardRule<Across> = {
  name: 'own practice',

  constraints(league): Across[] {
    const regular = league.events.filter((event) => !event.showcase);
    return [...groupBy(regular, (event) => event.tier).values()].flatMap(withinTier);
  },

  demand(league, { left, right }): string {
    const practices = `${left.length === 1 ? 'its' : 'their'} own practice${right.length === 1 ? '' : 's'}`;
    return `${eventNames(league, left)} may not overlap ${practices} ${eventNames(league, right)}`;
  },
};
