import { indicesOf } from '../../model/collections.ts';
import { leftOutPlacement, leftOutRule } from '../../model/left-out.ts';
import type { Penalty } from '../../model/model.ts';
import type { League } from '../league.ts';

/** They follow the league's slots. */
export const LEFT_OUT_PLACEMENTS = ['game', 'practice'].map(leftOutPlacement);

/** With `left-out = N`, an event that is not pinned may go without a slot, and pays N. */
export function leftOutEvents({ events, slots }: League, cost: number): Penalty[] {
  const placements = LEFT_OUT_PLACEMENTS.map((_, at) => slots.length + at);
  return [{ type: 'unary', rule: leftOutRule(events), line: undefined, cost, events: indicesOf(events), placements }];
}
