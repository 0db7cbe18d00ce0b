// A slot is written with one day, such as MO, which stands for a weekly pattern of days and a length.

import { quote } from '../input/diagnostics.ts';
import { nameKey } from '../input/names.ts';
import { parseWeekdays, type WrittenTime } from '../input/times.ts';
import { formatRange, WEEKDAY_NAMES, weekdayNumbers } from '../model/time.ts';
import { listOf } from '../model/words.ts';

export type Kind = 'game' | 'practice';

/** What a written day means for one kind of slot. */
export interface SlotPattern {
  /** Absent for a default. */
  readonly line?: number;
  readonly kind: Kind;
  readonly day: string;
  readonly weekdays: number;
  readonly minutes: number;
}

/** `MO` for any set of days whose first is Monday. */
export function firstDayCode(weekdays: number): string {
  return WEEKDAY_NAMES[weekdayNumbers(weekdays)[0]].slice(0, 2).toUpperCase();
}

function isOneDay(weekdays: number): boolean {
  return (weekdays & (weekdays - 1)) === 0;
}

/** The pattern that a written day stands for: by its code, by its first weekday or by all its weekdays. */
export function findPattern(patterns: readonly SlotPattern[], kind: Kind, text: string): SlotPattern | undefined {
  const own = patterns.filter((pattern) => pattern.kind === kind);
  const key = nameKey(text);
  const byCode = own.find((pattern) => pattern.day === key);
  const weekdays = byCode ? 0 : parseWeekdays(text);
  if (!weekdays) return byCode;
  const byFirstDay = own.find((pattern) => pattern.day === firstDayCode(weekdays));
  if (byFirstDay && (isOneDay(weekdays) || byFirstDay.weekdays === weekdays)) return byFirstDay;
  const exact = own.filter((pattern) => pattern.weekdays === weekdays);
  if (exact.length > 0) return exact.length === 1 ? exact[0] : undefined;
  // People write MWF or MW for Monday's games and practices alike.
  const isOtherKinds = patterns.some((other) => other.day === byFirstDay?.day && other.weekdays === weekdays);
  return byFirstDay && isOtherKinds && !isOneDay(byFirstDay.weekdays) ? byFirstDay : undefined;
}

/** The pattern that also plays on the written day without starting on it: MO, for a game on WE. */
export function coveringPattern(patterns: readonly SlotPattern[], kind: Kind, text: string): SlotPattern | undefined {
  const weekdays = parseWeekdays(text);
  if (!weekdays) return undefined;
  return patterns.find((pattern) => pattern.kind === kind && (pattern.weekdays & weekdays) === weekdays);
}

/** Why `findPattern` found nothing. */
export function dayFault(patterns: readonly SlotPattern[], kind: Kind, text: string): string {
  const covering = coveringPattern(patterns, kind, text);
  if (covering) {
    const days = listOf(
      weekdayNumbers(covering.weekdays).map((day) => WEEKDAY_NAMES[day]),
      'and',
    );
    const day = nameKey(text);
    return `No ${kind} slot starts on ${day}: it follows ${covering.day}, which stands for ${days}.`;
  }
  const codes = patterns.filter((pattern) => pattern.kind === kind).map((pattern) => pattern.day);
  const choices = codes.length > 0 ? `A ${kind} slot starts on ${listOf(codes, 'or')}.` : '';
  if (parseWeekdays(text)) return `No ${kind} slot starts on ${nameKey(text)}. ${choices}`.trim();
  return `${text ? `${quote(text)} is not a day` : 'The day is missing'}. ${choices}`.trim();
}

/** Why a range cannot stand for a slot of this pattern, if it cannot. */
export function lengthFault({ kind, day, minutes }: SlotPattern, { start, end }: WrittenTime): string | undefined {
  if (end === undefined || end - start === minutes) return undefined;
  const lengths = `lasts ${end - start} minutes, but a ${kind} slot on ${day} lasts ${minutes}`;
  return `${formatRange({ start, end })} ${lengths}. Mend the time, or set the length with ${kind}-pattern under "Settings:".`;
}
