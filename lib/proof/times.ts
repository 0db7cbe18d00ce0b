import type { League, SlotIndex } from '../league/league.ts';
import { overlap } from '../model/time.ts';

/**
 * Splits slots into separate times: sets in which every two slots overlap, so that each set can take only one of
 * some mutually clashing events. Taking slots by their end gives the fewest sets when they share a weekly pattern.
 */
export function separateTimes(league: League, slots: readonly SlotIndex[]): SlotIndex[][] {
  const times: SlotIndex[][] = [];
  for (const slot of slots.toSorted((a, b) => league.slots[a].end - league.slots[b].end || a - b)) {
    const time = times.find((members) => members.every((other) => overlap(league.slots[slot], league.slots[other])));
    if (time) time.push(slot);
    else times.push([slot]);
  }
  return times;
}

/**
 * The slots under way at each moment of the week, leaving out moments that another one covers.
 * Two slots overlap exactly when some moment has both.
 */
export function moments(league: League): SlotIndex[][] {
  const found = new Map<string, SlotIndex[]>();
  for (let weekday = 1; weekday < 1 << 7; weekday <<= 1) {
    const today = league.slots.filter((slot) => slot.weekdays & weekday);
    for (const start of new Set(today.map((slot) => slot.start))) {
      const minute = { weekdays: weekday, start, end: start + 1 };
      const underWay = league.slots.filter((slot) => overlap(slot, minute)).map((slot) => slot.index);
      found.set(underWay.join(), underWay);
    }
  }
  const kept: SlotIndex[][] = [];
  const keptWith: Set<SlotIndex>[][] = league.slots.map(() => []);
  for (const moment of [...found.values()].sort((a, b) => b.length - a.length)) {
    if (keptWith[moment[0]].some((larger) => moment.every((slot) => larger.has(slot)))) continue;
    kept.push(moment);
    const members = new Set(moment);
    for (const slot of moment) keptWith[slot].push(members);
  }
  return kept;
}
