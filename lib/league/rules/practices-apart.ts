import { type Constraint, type EventIndex, type HardRule, OVERLAP, type RelationTerm } from '../../model/model.ts';
import { eventNames } from '../../model/names.ts';
import { indicesOfKind, type League, tiersOf } from '../league.ts';

/** With `own-practices = apart`, no two practices of a division overlap, tier-wide ones included. */
export function practicesApart(league: League): Constraint[] {
  const { areApart, line } = league.policy.ownPractices;
  if (!areApart) return [];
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
