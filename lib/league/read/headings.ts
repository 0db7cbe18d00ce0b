// What a line is on its face, before the file is read: a heading, data or free text.
import { LIMITS } from '../limits.ts';
import { nameKey } from '../names.ts';
import { withoutComment } from './comments.ts';
import { parseWeekdays } from './days.ts';
import { parseEventName } from './event-name.ts';
import { fieldsOf, textOf, withoutPadding } from './fields.ts';
import { isSetting } from './settings.ts';
import { parseTime } from './times.ts';

export const SECTION_NAMES = [
  'Name',
  'Settings',
  'Game slots',
  'Practice slots',
  'Games',
  'Practices',
  'Not compatible',
  'Unwanted',
  'Preferences',
  'Pair',
  'Partial assignments',
] as const;
export type SectionName = (typeof SECTION_NAMES)[number];

const BY_KEY = new Map(SECTION_NAMES.map((name) => [nameKey(name), name]));
/** Passes over nearly every line of data at little cost. */
const MAYBE_HEADING = /:(?!\d)|^[^a-z\d]*(?:name|settings|game|practice|not|unwanted|preferences|pair|partial)/i;

export interface Heading {
  readonly label: string;
  /** Undefined when the label names no section. */
  readonly section: SectionName | undefined;
  readonly hasColon: boolean;
  /** What follows the colon. */
  readonly rest: string;
}

export function sectionNamed(label: string): SectionName | undefined {
  return BY_KEY.get(nameKey(label.replaceAll(',', ' ')));
}

/** The line taken as a heading, if it could be one. */
export function headingOf(line: string): Heading | undefined {
  if (line.length > LIMITS.lineLength || !MAYBE_HEADING.test(line)) return undefined;
  const text = textOf(withoutComment(line));
  const colon = text.indexOf(':');
  const label = withoutPadding(colon < 0 ? text : text.slice(0, colon));
  const rest = colon < 0 ? '' : text.slice(colon + 1).replace(/^[ ,]+/, '');
  return { label, section: sectionNamed(label), hasColon: colon >= 0, rest };
}

/** Whether a line is a known heading, with its colon. */
export function isHeading(line: string): boolean {
  const heading = headingOf(line);
  return heading?.section !== undefined && heading.hasColon;
}

/** A line without its comment. Nothing for one past the limit on length, which is refused whatever it holds. */
export function contentOf(line: string): string {
  return line.length > LIMITS.lineLength ? '' : withoutComment(line);
}

/** Whether a line with no comment is certainly a slot, a setting or, if `mayBeEvents`, a line of events. */
export function isData(text: string, mayBeEvents = true): boolean {
  const fields = fieldsOf(text, 4);
  const isStart = (field: string): boolean =>
    /^\d\d?(?: ?[:h]| ?[ap]\.? ?m)/i.test(field) && parseTime(field) !== undefined;
  const hasSlot = fields.length >= 3 && [0, 1].some((at) => parseWeekdays(fields[at]) && isStart(fields[at + 1]));
  const isEvent = (field: string): boolean => {
    const name = parseEventName(nameKey(field));
    return typeof name !== 'string' && name.age !== undefined;
  };
  return hasSlot || (mayBeEvents && fields.length > 0 && fields.every(isEvent)) || isSetting(textOf(text));
}

/** Whether a line with no comment has an event, a day with a time, or a setting in any of its cells. */
export function mayBeData(text: string): boolean {
  const fields = fieldsOf(text, 4);
  return (
    fields.some((field) => typeof parseEventName(nameKey(field)) !== 'string') ||
    (fields.some(parseWeekdays) && fields.some(parseTime)) ||
    isSetting(textOf(text).replace(/,|=/, '='))
  );
}
