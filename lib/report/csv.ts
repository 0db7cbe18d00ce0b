import { stringify } from 'csv-stringify/sync';
import type { DateRange } from '../input/dates.ts';
import type { Slot } from '../league/league.ts';
import { append } from '../model/collections.ts';
import { clockTime } from '../model/time.ts';
import { printable } from '../model/words.ts';
import { limitTo } from './audiences.ts';
import { describeBooking, kindLabel, shortDays } from './bookings.ts';
import { type Booking, bookingsOf, ExportRefused, type Report } from './report.ts';
import type { Result } from './result.ts';
import { type Day, dateTime, meetingsIn, wallClock } from './season.ts';
import { renderText } from './text.ts';

/** Without it Excel takes the file for Windows-1252, and garbles every accent. */
const BYTE_ORDER_MARK = '\ufeff';
/** What an Excel sheet holds, less the heading. */
const MOST_ROWS = 1_048_575;
/** Where Excel splits cells at semicolons, as in much of Europe, a formula could begin after one. */
const FORMULA_AFTER_SEMICOLON = /;(?=[\s"]*[=+\-@＝＋－＠])/g;

const WEEK_COLUMNS = ['Event', 'Kind', 'Slot', 'Days', 'Start', 'End'];
const SEASON_COLUMNS = [
  'Subject',
  'Start Date',
  'Start Time',
  'End Date',
  'End Time',
  'All Day Event',
  'Description',
  'Location',
  'Private',
];

/** One row an event, or with a season one row a date, in the columns that Google Calendar imports. */
export function renderCsv({ result, league, options }: Report): string {
  if (!league || !result.assignments) return BYTE_ORDER_MARK + rowsOf(explanationRows(result));
  const bookings = limitTo(options.only, league, bookingsOf(league, result));
  if (options.season) return BYTE_ORDER_MARK + seasonSheet(bookings, options.season, options.datesOff);
  return BYTE_ORDER_MARK + rowsOf([WEEK_COLUMNS, ...bookings.map(weekRow)]);
}

function weekRow({ event, slot }: Booking): string[] {
  return [event.id, kindLabel(event), slot.day, shortDays(slot.weekdays), clockTime(slot.start), clockTime(slot.end)];
}

function explanationRows(result: Result): string[][] {
  const lines = renderText(result).split('\n');
  return lines.filter((line) => line !== '').map((line) => [line.replace(/^ +(- )?/, '')]);
}

function seasonSheet(bookings: readonly Booking[], season: DateRange, datesOff?: readonly DateRange[]): string {
  const meetings = meetingsIn(season, datesOff);
  const rowCount = bookings.reduce((sum, { slot }) => sum + meetings(slot.weekdays).days.length, 0);
  if (rowCount > MOST_ROWS) {
    throw new ExportRefused(
      `This season has ${rowCount} dated rows, and a spreadsheet holds ${MOST_ROWS}. ` +
        'Shorten the season, or name one association, tier or division in the option "only".',
    );
  }
  const byDay = new Map<Day, DatedRow[]>();
  for (const booking of bookings.toSorted((a, b) => a.slot.start - b.slot.start)) {
    const row = datedRowOf(booking);
    for (const day of meetings(booking.slot.weekdays).days) append(byDay, day, row);
  }
  const days = [...byDay].sort(([a], [b]) => a - b);
  return rowsOf([SEASON_COLUMNS]) + days.map(([day, rows]) => rowsOn(day, rows)).join('');
}

/** An event's row on either side of its dates. Only these cells need escaping, which is then done once a season. */
interface DatedRow {
  readonly slot: Slot;
  readonly before: string;
  readonly after: string;
}

function datedRowOf(booking: Booking): DatedRow {
  return {
    slot: booking.slot,
    before: rowsOf([[booking.event.id]]).trimEnd(),
    after: rowsOf([['False', describeBooking(booking), '', 'False']]),
  };
}

function rowsOn(day: Day, rows: readonly DatedRow[]): string {
  const slots = [...new Set(rows.map(({ slot }) => slot))];
  const times = new Map(slots.map((slot) => [slot, `${dateAndTime(day, slot.start)},${dateAndTime(day, slot.end)}`]));
  return rows.map(({ slot, before, after }) => `${before},${times.get(slot)},${after}`).join('');
}

/** Two cells, `05/03/2027,6:00 PM`, in the forms that Google Calendar asks for. */
function dateAndTime(day: Day, minutes: number): string {
  const [year, month, date, hour, minute] = dateTime(wallClock(day, minutes)).split(/\D/);
  return `${month}/${date}/${year},${Number(hour) % 12 || 12}:${minute} ${Number(hour) < 12 ? 'AM' : 'PM'}`;
}

function rowsOf(rows: string[][]): string {
  return stringify(rows, {
    record_delimiter: 'windows',
    escape_formulas: true,
    cast: { string: (cell) => printable(cell).trim().replace(FORMULA_AFTER_SEMICOLON, ";'") },
  });
}
