import type { Kind } from '../model.ts';
import { nameKey } from '../names.ts';
import type { SlotPattern } from '../policy.ts';
import { WEEKDAY_NAMES, weekdayNumbers } from '../time.ts';
import { listOf, quote } from './findings.ts';

/** Each weekday's spellings, longest first. A lone S could be either day of the weekend, so it is neither. */
const SPELLINGS = [
  'MONDAYS?|MON|MO|M',
  'TUESDAYS?|TUES(?![AU])|TUE|TU|T(?!H)',
  'WEDNESDAYS?|WEDS(?![AU])|WED|WE|W',
  'THURSDAYS?|THURS(?![AU])|THUR|THU|TH|R',
  'FRIDAYS?|FRI|FR|F',
  'SATURDAYS?|SAT(?![HU])|SA',
  'SUNDAYS?|SUN|SU',
];
const NEXT_WEEKDAY = new RegExp(`(?:${SPELLINGS.map((day) => `(${day})`).join('|')})(?: AND |[ ./&+,])*`, 'y');

/** The set of days in `Mon`, `MWF`, `TTh`, `Tue/Thu` or `Saturday and Sunday`; 0 when the text is anything else. */
export function parseWeekdays(text: string): number {
  const key = nameKey(text);
  let weekdays = 0;
  NEXT_WEEKDAY.lastIndex = 0;
  while (NEXT_WEEKDAY.lastIndex < key.length) {
    const match = NEXT_WEEKDAY.exec(key);
    if (!match) return 0;
    const day = 1 << (match.findLastIndex(Boolean) - 1);
    if (weekdays & day) return 0;
    weekdays |= day;
  }
  return weekdays;
}

/** `MO` for any set of days whose first is Monday. */
export function firstDayCode(weekdays: number): string {
  return WEEKDAY_NAMES[weekdayNumbers(weekdays)[0]].slice(0, 2).toUpperCase();
}

/** `Mon Wed Fri`, as settings write a set of days. */
export function formatWeekdays(weekdays: number): string {
  return weekdayNumbers(weekdays)
    .map((day) => WEEKDAY_NAMES[day].slice(0, 3))
    .join(' ');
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
