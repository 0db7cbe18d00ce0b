// The columns of each section of a league, and the titles that people give them.
import { type Column, column } from './titles.ts';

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
