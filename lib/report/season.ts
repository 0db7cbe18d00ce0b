import type { DateRange } from '../input/dates.ts';
import { MINUTES_A_DAY } from '../model/time.ts';

const MILLISECONDS_A_MINUTE = 60_000;

/**
 * A date, as days since 1970-01-01. Dates and times here are what a wall clock shows. They are reckoned as if in UTC,
 * so that the machine's own zone has no say.
 */
export type Day = number;

/** The dates on which a slot meets. */
export interface Meetings {
  readonly days: readonly Day[];
  /** Dates off that fall on the slot's weekdays, between its first meeting and its last. */
  readonly skipped: readonly Day[];
}

export function dayOf(date: string): Day {
  return Date.parse(`${date}T00:00:00Z`) / MILLISECONDS_A_MINUTE / MINUTES_A_DAY;
}

/** A wall-clock time as milliseconds since 1970 on that same clock. `minutes` may pass midnight. */
export function wallClock(day: Day, minutes: number): number {
  return (day * MINUTES_A_DAY + minutes) * MILLISECONDS_A_MINUTE;
}

/** `2027-05-03T18:00:00`. */
export function dateTime(milliseconds: number): string {
  return new Date(milliseconds).toISOString().slice(0, 19);
}

/** When each set of weekdays meets in a season. A league has few such sets, so each is worked out once. */
export function meetingsIn(season: DateRange, datesOff: readonly DateRange[] = []): (weekdays: number) => Meetings {
  const [first, last] = [dayOf(season.first), dayOf(season.last)];
  const breaks = datesOff.map((range) => [dayOf(range.first), dayOf(range.last)]);
  const isOff = (day: Day): boolean => breaks.some(([from, to]) => from <= day && day <= to);
  const dates = Array.from({ length: last - first + 1 }, (_, offset) => first + offset);
  const known = new Map<number, Meetings>();

  return (weekdays) => {
    let meetings = known.get(weekdays);
    if (!meetings) {
      const regular = dates.filter((day) => weekdays & weekdayBit(day));
      const days = regular.filter((day) => !isOff(day));
      meetings = { days, skipped: regular.filter((day) => isOff(day) && day > days[0] && day < days[days.length - 1]) };
      known.set(weekdays, meetings);
    }
    return meetings;
  };
}

function weekdayBit(day: Day): number {
  const daysSinceSunday = new Date(wallClock(day, 0)).getUTCDay();
  return 1 << ((daysSinceSunday + 6) % 7);
}
