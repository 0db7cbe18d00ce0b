import { formatCount } from '../limits.ts';
import { nameKey } from '../names.ts';
import { MINUTES_A_DAY } from '../time.ts';
import { quote } from './findings.ts';

/** Thrown for the value of an option or setting that cannot be used. The message is a sentence for the user. */
export class ValueFault extends Error {}

const TIME = /^(\d{1,2})(?: ?[:H] ?(\d\d)(?::00(?:\.0+)?)?|(H))? ?(?:([AP])\.? ?M\.?)?$/;

/** Minutes after midnight for `8:00`, `08:00:00`, `6:00 PM`, `6pm` or `18h00`. A bare `8` is no time. */
export function parseTime(text: string): number | undefined {
  const [, hourText, minuteText, hourMark, half] = TIME.exec(nameKey(text)) ?? [];
  if (!minuteText && !hourMark && !half) return undefined;
  const hour = Number(hourText);
  const minute = Number(minuteText ?? 0);
  if (minute > 59 || hour > 23 || (half === 'A' && hour > 12) || (half === 'P' && hour === 0)) return undefined;
  return (half ? (hour % 12) + (half === 'P' ? 12 : 0) : hour) * 60 + minute;
}

/** As `parseTime`, but midnight is the end of the day. */
export function parseEndTime(text: string): number | undefined {
  const time = /^24:00(:00)?$/.test(text.trim()) ? 0 : parseTime(text);
  return time === 0 ? MINUTES_A_DAY : time;
}

export function timeFault(text: string): string {
  if (!text) return 'The time is missing. Write it as 8:00, 18:30 or 6:30 PM.';
  if (/^0[.,]\d{3,}$/.test(text)) {
    return `${quote(text)} is a time saved as a fraction of a day. Format the cell as a time, or write it as 18:30.`;
  }
  return `${quote(text)} is not a time of day. Write it as 8:00, 18:30 or 6:30 PM.`;
}

/** Spreadsheets may write 3 as `3.0` or `3,00`. Three zeros are left out: `3.000` is three thousand in many places. */
const WHOLE_NUMBER = /^\+?(\d+)(?:[.,]00?)?$/;

/** A whole number from 0 to `most`. */
export function parseWhole(text: string, most: number): number | undefined {
  const value = Number((WHOLE_NUMBER.exec(text) ?? WHOLE_NUMBER.exec(nameKey(text)))?.[1]);
  return value <= most ? value : undefined;
}

/** Why `text` is no whole number in the range. `subject` opens the sentence; `forDecimal` says what to do about 2.5. */
export function wholeFault(subject: string, text: string, least: number, most: number, forDecimal = ''): string {
  if (!text) return `${subject} is missing.`;
  if (/^[+-]?\d+$/.test(text)) {
    return `${subject} must be from ${least} to ${formatCount(most)}, not ${quote(text)}.`;
  }
  const fault = `${subject} must be a whole number, not ${quote(text)}.`;
  if (/^[1-9]\d{0,2}([.,'\s]\d{3})+$/.test(text)) return `${fault} Write digits only, with no mark between thousands.`;
  return forDecimal && /^\d*[.,]\d+$/.test(text) ? `${fault} ${forDecimal}` : fault;
}

/** As `parseWhole`, but throws a `ValueFault`. */
export function requireWhole(subject: string, text: string, least: number, most: number, forDecimal = ''): number {
  const value = parseWhole(text.trim(), most);
  if (value === undefined || value < least) throw new ValueFault(wholeFault(subject, text, least, most, forDecimal));
  return value;
}

/** As `parseTime`, but throws a `ValueFault`. */
export function requireTime(text: string): number {
  const time = parseTime(text);
  if (time === undefined) throw new ValueFault(timeFault(text));
  return time;
}
