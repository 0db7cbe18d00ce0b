import { groupBy, indicesOf, sortedLines } from '../../model/collections.ts';
import { type EventIndex, type League, UNPLACED } from '../league.ts';
import { eventNames, slotName } from '../words.ts';
import type { Charge, Penalty, Placing } from './rule.ts';

/** The games of each tier that has more than one. */
export function sectionsOf(league: League): EventIndex[][] {
  const games = league.events.filter((event) => event.kind === 'game');
  return [...groupBy(games, (game) => game.tier).values()].filter((tier) => tier.length > 1).map(indicesOf);
}

/** Charges for each two games of one tier in one slot. */
export const section: Penalty = {
  name: 'section',

  charges(league, schedule, rates): Charge[] {
    return sectionsOf(league)
      .flatMap((tier) => [...groupBy(tier, (game) => schedule[game])])
      .filter(([slot, games]) => slot !== UNPLACED && games.length > 1)
      .map(([slot, games]) => ({
        cost: ((games.length * (games.length - 1)) / 2) * rates.section,
        describe: () => ({
          message: `${eventNames(league, games)} are games of one tier and share the ${slotName(league.slots[slot])}`,
          events: games,
          lines: sortedLines(games.map((game) => league.events[game].line)),
        }),
      }));
  },

  placing(league, rates): Placing {
    return (draft, event, slot) => {
      const { kind, tier } = league.events[event];
      return kind === 'game' ? draft.countOfTierIn(tier, slot) * rates.section : 0;
    };
  },
};
