import { formatSlot } from '../model/time.ts';
import { count, fewOf } from '../model/words.ts';
import { type EventIndex, type League, type SlotIndex, UNPLACED } from './league.ts';
import type { Kind } from './patterns.ts';

const MOST_NAMED = 5;

export function eventNames(
  league: League,
  events: readonly EventIndex[],
  conjunction = 'and',
  most = MOST_NAMED,
): string {
  const names = events.map((event) => league.events[event].id);
  return fewOf(names, conjunction, most);
}

/** `MO 8:00`: without the file's comma, which would confuse a list. */
export function timeName(slot: { readonly day: string; readonly start: number }): string {
  return formatSlot(slot).replace(', ', ' ');
}

export function slotNames(league: League, slots: readonly SlotIndex[], conjunction = 'and'): string {
  return fewOf(
    slots.map((slot) => timeName(league.slots[slot])),
    conjunction,
  );
}

/** `game slot MO 8:00`. */
export function slotName(slot: { readonly kind: Kind; readonly day: string; readonly start: number }): string {
  return `${slot.kind} slot ${timeName(slot)}`;
}

/** What the events have in common: `game`, `practice` or just `event`. */
export function nounFor(league: League, events: readonly EventIndex[]): Kind | 'event' {
  const kind = league.events[events[0]].kind;
  return events.every((event) => league.events[event].kind === kind) ? kind : 'event';
}

/** `at MO 8:00`, or `not placed`. */
export function placeName(league: League, slot: SlotIndex): string {
  return slot === UNPLACED ? 'not placed' : `at ${timeName(league.slots[slot])}`;
}

/** A few events by name, and more by number: `7 games`. */
export function namesOrCount(league: League, events: readonly EventIndex[]): string {
  return events.length <= 3 ? eventNames(league, events) : count(events.length, nounFor(league, events));
}
