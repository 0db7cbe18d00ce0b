import type { League, LeagueEvent, Slot } from '../league/model.ts';
import type { RunOptions } from '../league/options.ts';
import { formatTime } from '../league/time.ts';
import type { Result } from './result.ts';

/** What a format is made from. */
export interface Report {
  readonly result: Result;
  /** Absent only when the file could not be read. */
  readonly league?: League;
  readonly options: RunOptions;
  /** When the schedule was made. Calendar programs let a later issue replace an earlier one. */
  readonly issued?: Date;
}

/** The options ask for an export that cannot be made. The message is for the user. */
export class ExportRefused extends Error {
  override readonly name = 'ExportRefused';

  /** The calendar's bundle has a copy of this class. */
  static override [Symbol.hasInstance](error: unknown): boolean {
    return error instanceof Error && error.name === 'ExportRefused';
  }
}

export interface Booking {
  readonly event: LeagueEvent;
  readonly slot: Slot;
}

/** A result's assignments as the league's own events and slots, in printing order. */
export function bookingsOf(league: League, { assignments = [] }: Result): Booking[] {
  const events = new Map(league.events.map((event) => [event.id, event]));
  const slots = new Map(league.slots.map((slot) => [`${slot.kind} ${slot.day} ${formatTime(slot.start)}`, slot]));
  return assignments.map(({ event: id, day, time }) => {
    const event = events.get(id);
    const slot = slots.get(`${event?.kind} ${day} ${time}`);
    if (!event || !slot) throw new Error(`The result is another league's: this one has no ${id} at ${day}, ${time}.`);
    return { event, slot };
  });
}

/** The slot of each event, by event index. */
export function scheduleOf(bookings: readonly Booking[]): Int32Array {
  const schedule = new Int32Array(bookings.length);
  for (const { event, slot } of bookings) schedule[event.index] = slot.index;
  return schedule;
}
