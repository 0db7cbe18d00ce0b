import { type EventIndex, type Kind, type League, type SlotIndex, UNPLACED } from './model.ts';
import { formatSlot } from './time.ts';

/** A sentence names this many things and counts the rest. */
const MOST_NAMED = 5;

/** `20,000`. Written out because loading the locale data would slow start-up. */
export function numeral(amount: number): string {
  return String(amount).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** `1 game`, `20,000 games`. */
export function count(amount: number, noun: string, plural = `${noun}s`): string {
  return `${numeral(amount)} ${amount === 1 ? noun : plural}`;
}

/** `a`, `a and b`, `a, b, c and 9 more`. */
export function listOf(names: readonly string[], conjunction = 'and', most = MOST_NAMED): string {
  const named = Math.max(1, most - 2);
  const rest = `${conjunction === 'or' ? 'one of ' : ''}${numeral(names.length - named)} more`;
  const shown = names.length > most ? [...names.slice(0, named), rest] : names;
  return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} ${conjunction} ${shown.at(-1)}`;
}

export function eventNames(
  league: League,
  events: readonly EventIndex[],
  conjunction = 'and',
  most = MOST_NAMED,
): string {
  const names = events.map((event) => league.events[event].id);
  return listOf(names, conjunction, most);
}

/** `MO 8:00`: without the file's comma, which would confuse a list. */
export function timeName(slot: { readonly day: string; readonly start: number }): string {
  return formatSlot(slot).replace(', ', ' ');
}

export function slotNames(league: League, slots: readonly SlotIndex[], conjunction = 'and'): string {
  return listOf(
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

export function capitalised(sentence: string): string {
  return sentence.charAt(0).toUpperCase() + sentence.slice(1);
}
