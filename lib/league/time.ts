/** One bit a weekday, so that a set of days is a number. */
export const MONDAY = 1;
export const TUESDAY = 2;
export const WEDNESDAY = 4;
export const THURSDAY = 8;
export const FRIDAY = 16;
export const SATURDAY = 32;
export const SUNDAY = 64;

export const WEEKDAY_NAMES = ['Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday', 'Sunday'] as const;

/** A stretch of time that recurs each week. Times are minutes after midnight; `end` is excluded. */
export interface WeeklyTime {
  readonly weekdays: number;
  readonly start: number;
  readonly end: number;
}

/** Whether the two share a weekday and a minute. */
export function overlap(a: WeeklyTime, b: WeeklyTime): boolean {
  return (a.weekdays & b.weekdays) !== 0 && a.start < b.end && b.start < a.end;
}

/** The days in a set, from 0 for Monday to 6 for Sunday. */
export function weekdayNumbers(weekdays: number): number[] {
  return WEEKDAY_NAMES.map((_, day) => day).filter((day) => weekdays & (1 << day));
}

/** `8:00`, `18:30`. */
export function formatTime(minutes: number): string {
  return `${Math.floor(minutes / 60)}:${String(minutes % 60).padStart(2, '0')}`;
}

/** `MO, 8:00`, as league files and schedules write a slot. */
export function formatSlot(slot: { readonly day: string; readonly start: number }): string {
  return `${slot.day}, ${formatTime(slot.start)}`;
}
