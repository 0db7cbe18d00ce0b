/** One bit a weekday, so that a set of days is a number. */
export const MONDAY = 1;
export const TUESDAY = 2;
export const WEDNESDAY = 4;
export const THURSDAY = 8;
export const FRIDAY = 16;
export const SATURDAY = 32;
export const SUNDAY = 64;

export const EVERY_DAY = 127;

export const WEEKDAY_NAMES = ['Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday', 'Sunday'] as const;

export const DAY_CODES: readonly string[] = ['MO', 'TU', 'WE', 'TH', 'FR', 'SA', 'SU'];

export const MINUTES_A_DAY = 24 * 60;

/**
 * A stretch of at most a day that recurs each week. Times are minutes after the midnight that begins each of its
 * weekdays, so `end`, which is excluded, may lie in the next day.
 */
export interface WeeklyTime {
  readonly weekdays: number;
  readonly start: number;
  readonly end: number;
}

/** Whether the two share a minute of the week. */
export function overlap(a: WeeklyTime, b: WeeklyTime): boolean {
  if ((a.weekdays & b.weekdays) !== 0 && a.start < b.end && b.start < a.end) return true;
  return runsOvernightInto(a, b) || runsOvernightInto(b, a);
}

function runsOvernightInto({ weekdays, end }: WeeklyTime, next: WeeklyTime): boolean {
  return end - MINUTES_A_DAY > next.start && (daysAfter(weekdays) & next.weekdays) !== 0;
}

/** Monday follows Sunday. */
function daysAfter(weekdays: number): number {
  return ((weekdays & ~SUNDAY) << 1) | (weekdays & SUNDAY ? MONDAY : 0);
}

/** The days in a set, from 0 for Monday to 6 for Sunday. */
export function weekdayNumbers(weekdays: number): number[] {
  return WEEKDAY_NAMES.map((_, day) => day).filter((day) => weekdays & (1 << day));
}

/** The first day of a set, from 0 for Monday. */
export function dayNumber(weekdays: number): number {
  return 31 - Math.clz32(weekdays & -weekdays);
}

/** `Mon`, `Mon Wed` or `Mon-Thu Sat`. */
export function formatDays(weekdays: number): string {
  const names = weekdayNumbers(weekdays).map((day) => {
    const isInside = day > 0 && ((weekdays >> (day - 1)) & 7) === 7;
    return isInside ? '-' : WEEKDAY_NAMES[day].slice(0, 3);
  });
  return names.join(' ').replace(/( -)+ /g, '-');
}

/** `8:00`, `18:30`. */
export function formatTime(minutes: number): string {
  return `${Math.floor(minutes / 60)}:${String(minutes % 60).padStart(2, '0')}`;
}

/** A time as a clock shows it: a slot that runs past midnight ends at `0:30`, not `24:30`. */
export function clockTime(minutes: number): string {
  return formatTime(minutes % MINUTES_A_DAY);
}

/** `11:00-12:30`, `22:00-24:00` or `23:00-1:00`, as league files write a range. */
export function formatRange({ start, end }: Pick<WeeklyTime, 'start' | 'end'>): string {
  return `${formatTime(start)}-${end === MINUTES_A_DAY ? formatTime(end) : clockTime(end)}`;
}

/** `MO, 8:00`, as league files and schedules write a slot. */
export function formatSlot(slot: { readonly day: string; readonly start: number }): string {
  return `${slot.day}, ${formatTime(slot.start)}`;
}
