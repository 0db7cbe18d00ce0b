import { groupBy, indicesOf } from '../../model/collections.ts';
import type { Penalty, PenaltyRule, Relation, RelationTerm } from '../../model/model.ts';
import { eventNames, slotName } from '../../model/names.ts';
import type { League } from '../league.ts';
import type { NamedWeights } from '../weights.ts';

const SAME_SLOT: Relation = { name: 'share a slot with', holds: (a, b) => a === b };

/** Charges for each two games of one tier in one slot. */
export function section(league: League, { wsecdiff, pensection }: NamedWeights): Penalty[] {
  const rule: PenaltyRule<RelationTerm> = {
    name: 'section',
    describe: ({ events }, schedule) =>
      `${eventNames(league, events)} are games of one tier and share the ${slotName(league.slots[schedule[events[0]]])}`,
  };
  const cost = wsecdiff * pensection;
  const games = league.events.filter(({ kind }) => kind === 'game');
  return [...groupBy(games, ({ tier }) => tier).values()]
    .filter((tier) => tier.length > 1)
    .map((tier) => ({ type: 'relation', rule, line: undefined, cost, relation: SAME_SLOT, events: indicesOf(tier) }));
}
