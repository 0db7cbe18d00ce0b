import type { Diagnostic } from '../../input/diagnostics.ts';
import { breachesOf } from '../../model/evaluate.ts';
import {
  type Constraint,
  type EventIndex,
  type HardRule,
  type Model,
  OVERLAP,
  type RelationTerm,
  type Schedule,
} from '../../model/model.ts';
import { eventNames, timeNames } from '../../model/names.ts';
import { count } from '../../model/words.ts';
import { indicesOfKind, type League, tiersOf } from '../league.ts';

/** With `own-practices = apart`, no two practices of a division overlap, tier-wide ones included. */
export function practicesApart(league: League): Constraint[] {
  return league.policy.ownPractices.areApart ? termsOf(league) : [];
}

const MOST_NAMED = 3;

/** One warning for a schedule that breaks the rule, unless the file has chosen for or against it. */
export function practicesAtOnce(league: League, model: Model, schedule: Schedule): Diagnostic[] {
  if (league.policy.ownPractices.line !== undefined) return [];
  const breaches = breachesOf(model, schedule, termsOf(league));
  if (breaches.length === 0) return [];
  const named = breaches.slice(0, MOST_NAMED).map(({ events }) => {
    const slots = [...new Set(events.map((event) => schedule[event]))];
    return `${eventNames(league, events)} at ${timeNames(league.slots, slots)}`;
  });
  if (breaches.length > MOST_NAMED) named.push(`and ${count(breaches.length - MOST_NAMED, 'more case')}`);
  const advice = 'In Settings:, "own-practices = apart" prevents it, and "own-practices = may overlap" accepts it.';
  return [{ message: `The same players have two practices at once: ${named.join('; ')}. ${advice}` }];
}

function termsOf(league: League): Constraint[] {
  const { line } = league.policy.ownPractices;
  const rule: HardRule<RelationTerm> = {
    name: 'practices apart',
    demand: ({ events, others }) =>
      others
        ? `The tier-wide ${eventNames(league, events)} may not overlap ${eventNames(league, others, 'or')}`
        : `${eventNames(league, events)} are practices of the same players, so they may not overlap`,
    remedy: () => 'In Settings:, change own-practices to "may overlap"',
  };
  const apart = (events: readonly EventIndex[], others?: readonly EventIndex[]): Constraint[] => {
    const hasPair = others ? events.length * others.length > 0 : events.length > 1;
    return hasPair ? [{ type: 'relation', rule, line, relation: OVERLAP, events, others }] : [];
  };
  return tiersOf(league).flatMap(({ tierWide, divisions }) => {
    const shared = indicesOfKind(tierWide, 'practice');
    const own = divisions.map((division) => indicesOfKind(division, 'practice'));
    return [...own.flatMap((practices) => apart(practices)), ...apart(shared), ...apart(shared, own.flat())];
  });
}
