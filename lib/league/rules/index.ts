import type { Constraint, HardRuleName } from '../constraint.ts';
import type { League } from '../league.ts';
import { capacity } from './capacity.ts';
import { eveningDivision } from './evening-division.ts';
import { leagueMeeting } from './league-meeting.ts';
import { minimum } from './minimum.ts';
import { notCompatible } from './not-compatible.ts';
import { ownPractice } from './own-practice.ts';
import { pair } from './pair.ts';
import { partialAssignment } from './partial-assignment.ts';
import { preference } from './preference.ts';
import type { HardRule, Penalty } from './rule.ts';
import { section } from './section.ts';
import { seniorGames } from './senior-games.ts';
import { showcase } from './showcase.ts';
import { unwanted } from './unwanted.ts';

export type { HardRule, Penalty, PenaltyName } from './rule.ts';

const RULE_BY_NAME: Readonly<Record<HardRuleName, HardRule>> = {
  capacity,
  'own practice': ownPractice,
  'not compatible': notCompatible,
  unwanted,
  'evening division': eveningDivision,
  'senior games': seniorGames,
  'league meeting': leagueMeeting,
  showcase,
  'partial assignment': partialAssignment,
};

export const HARD_RULES: readonly HardRule[] = Object.values(RULE_BY_NAME);

export const PENALTIES: readonly Penalty[] = [minimum, preference, pair, section];

/** Everything that the hard rules demand of the league. */
export function constraintsOf(league: League): Constraint[] {
  return ([] as Constraint[]).concat(...HARD_RULES.map((rule) => rule.constraints(league)));
}

/** What the constraint demands, in the words of its rule. */
export function demandOf(league: League, constraint: Constraint): string {
  return RULE_BY_NAME[constraint.rule].demand(league, constraint);
}

export function ruleNamed(name: HardRuleName): HardRule {
  return RULE_BY_NAME[name];
}

/** The name of the constraint's rule as this league knows it: a blocked time goes by its own name. */
export function titleOf(league: League, constraint: Constraint): string {
  return RULE_BY_NAME[constraint.rule].title?.(league, constraint) ?? constraint.rule;
}
