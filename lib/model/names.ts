// How messages name events and placements. Each function takes a model, or a problem with the same lists.
import { type EventIndex, type ModelEvent, type Placement, type PlacementIndex, UNPLACED } from './model.ts';
import { formatTime } from './time.ts';
import { count, fewOf } from './words.ts';

interface HasEvents {
  readonly events: readonly ModelEvent[];
}

export function eventNames(
  { events: all }: HasEvents,
  events: readonly EventIndex[],
  conjunction?: string,
  most?: number,
): string {
  const names = events.map((event) => all[event].id);
  return fewOf(names, conjunction, most);
}

/** What the events have in common: their kind, or just `event`. */
export function nounFor({ events: all }: HasEvents, events: readonly EventIndex[]): string {
  const { kind } = all[events[0]];
  return events.every((event) => all[event].kind === kind) ? kind : 'event';
}

/** A few events by name, and more by number: `7 games`. */
export function namesOrCount(problem: HasEvents, events: readonly EventIndex[]): string {
  return events.length <= 3 ? eventNames(problem, events) : count(events.length, nounFor(problem, events));
}

/** `MO 8:00`: without the file's comma, which would confuse a list. */
export function timeName({ day, start }: Pick<Placement, 'day' | 'start'>): string {
  return `${day} ${formatTime(start)}`;
}

export function timeNames(
  all: readonly Placement[],
  placements: readonly PlacementIndex[],
  conjunction?: string,
): string {
  const names = placements.map((placement) => timeName(all[placement]));
  return fewOf(names, conjunction);
}

/** `game slot MO 8:00`. */
export function slotName(placement: Pick<Placement, 'kind' | 'day' | 'start'>): string {
  return `${placement.kind} slot ${timeName(placement)}`;
}

/** `at MO 8:00`, or `not placed`. */
export function whereabouts(all: readonly Placement[], placement: PlacementIndex): string {
  return placement === UNPLACED ? 'not placed' : `at ${timeName(all[placement])}`;
}
