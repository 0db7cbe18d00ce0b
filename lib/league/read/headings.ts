// What a line is on its face, before the file is read: a heading, data or free text.

import { withoutComment } from '../../input/comments.ts';
import { fieldsOf, textOf, withoutPadding } from '../../input/fields.ts';
import { LIMITS } from '../../input/limits.ts';
import { nameKey } from '../../input/names.ts';
import type { SettingNames } from '../../input/settings.ts';
import { parseTime, parseWeekdays } from '../../input/times.ts';
import { type Column, column } from '../../input/titles.ts';
import { parseEventName } from '../event-name.ts';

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
export function isData(text: string, settings: SettingNames, mayBeEvents = true): boolean {
  const fields = fieldsOf(text, 4);
  const isStart = (field: string): boolean =>
    /^\d\d?(?: ?[:h]| ?[ap]\.? ?m)/i.test(field) && parseTime(field) !== undefined;
  const hasSlot = fields.length >= 3 && [0, 1].some((at) => parseWeekdays(fields[at]) && isStart(fields[at + 1]));
  const isEvent = (field: string): boolean => {
    const name = parseEventName(nameKey(field));
    return typeof name !== 'string' && name.age !== undefined;
  };
  return hasSlot || (mayBeEvents && fields.length > 0 && fields.every(isEvent)) || settings.isSetting(textOf(text));
}

/** Whether a line with no comment has an event, a day with a time, or a setting in any of its cells. */
export function mayBeData(text: string, settings: SettingNames): boolean {
  const fields = fieldsOf(text, 4);
  return (
    fields.some((field) => typeof parseEventName(nameKey(field)) !== 'string') ||
    (fields.some(parseWeekdays) && fields.some(parseTime)) ||
    settings.isSetting(textOf(text).replace(/,|=/, '='))
  );
}

// The columns of each section of a league, and the titles that people give them.

export interface Layout {
  /** A line under no titles has the first `width` of them, in this order. */
  readonly columns: readonly Column[];
  readonly width: number;
  readonly example: string;
}

const EVENT_TITLES = 'Event, Event name, Team, Team name, Game, Practice, Name, Division';
const DAY_TITLES = 'Day, Weekday, Day of week, Day of the week';

const EVENT = column(EVENT_TITLES);
const DAY = column(DAY_TITLES);
export const TIME = column('Time, Start, Start time, From, Begin, Time slot');
export const END = column('End, End time, To, Until, Finish', true);
const MAXIMUM = column('Maximum, Max, Max games, Max practices, Game max, Practice max, Most, Capacity, Places');
const MINIMUM = column('Minimum, Min, Min games, Min practices, Game min, Practice min, Fewest, Least', true);
const VALUE = column('Value, Weight, Preference, Penalty, Points, Cost');
const FIRST = column(`${EVENT_TITLES}, First, First event, Event A, Team A`);
const SECOND = column(`${EVENT_TITLES}, Second, Second event, Event B, Team B, Other, Other event, With`);

export const SLOT: Layout = { columns: [DAY, TIME, MAXIMUM, MINIMUM, END], width: 4, example: 'MO, 8:00, 3, 2' };
export const GAME: Layout = { columns: [EVENT], width: 1, example: 'CMSA U12T1 DIV 01' };
export const PRACTICE: Layout = { columns: [EVENT], width: 1, example: 'CMSA U12T1 DIV 01 PRC 01' };
export const TWO_EVENTS: Layout = {
  columns: [FIRST, SECOND],
  width: 2,
  example: 'CMSA U12T1 DIV 01, CMSA U13T2 DIV 01',
};
export const PLACEMENT: Layout = { columns: [EVENT, DAY, TIME, END], width: 3, example: 'CMSA U12T1 DIV 01, MO, 8:00' };
export const PREFERENCE: Layout = {
  columns: [DAY, TIME, EVENT, VALUE, END],
  width: 4,
  example: 'MO, 8:00, CMSA U12T1 DIV 01, 10',
};

export const SETTING_COLUMNS: readonly Column[] = [column('Setting, Option, Name, Key'), column('Value')];
/** The CSV export of a week has the day under `Slot`. */
export const SCHEDULE_COLUMNS: readonly Column[] = [EVENT, column(`${DAY_TITLES}, Slot`), TIME];

/** `Day, Time, Maximum, Minimum`. */
export function usualTitles({ columns, width }: Layout): string {
  return columns
    .slice(0, width)
    .map(({ title }) => title)
    .join(', ');
}
