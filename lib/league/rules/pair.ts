import { groupBy } from '../../model/collections.ts';
import { type League, type SlotIndex, UNPLACED } from '../league.ts';
import { placeName } from '../words.ts';
import type { Charge, Penalty, Placing } from './rule.ts';

/** Whether the slots have the same written day and start. A game slot and a practice slot can. */
export function together(league: League, a: SlotIndex, b: SlotIndex): boolean {
  if (a === UNPLACED || b === UNPLACED) return false;
  return league.slots[a].day === league.slots[b].day && league.slots[a].start === league.slots[b].start;
}

/** Charges for each pair line whose events differ in written day or start time. */
export const pair: Penalty = {
  name: 'pair',

  charges(league, schedule, rates): Charge[] {
    const where = (event: number): string => `${league.events[event].id} is ${placeName(league, schedule[event])}`;
    return league.pairs
      .filter(({ first, second }) => !together(league, schedule[first], schedule[second]))
      .map(({ first, second, line }) => ({
        cost: rates.pair,
        describe: () => ({
          message: `${where(first)} but its pair ${where(second)}`,
          events: [first, second],
          lines: [line],
        }),
      }));
  },

  placing(league, rates): Placing {
    const bothWays = league.pairs.flatMap(({ first, second }) => [
      { event: first, partner: second },
      { event: second, partner: first },
    ]);
    const partners = groupBy(bothWays, ({ event }) => event);
    return (draft, event, slot) =>
      (partners.get(event) ?? []).reduce(
        (sum, { partner }) => (together(league, slot, draft.slotOf(partner)) ? sum - rates.pair : sum),
        0,
      );
  },
};
