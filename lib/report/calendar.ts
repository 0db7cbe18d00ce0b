import ICAL from 'ical.js';
import { digestOf } from '../input/bytes.ts';
import type { DateRange } from '../input/dates.ts';
import { nameKey } from '../input/names.ts';
import { DAY_CODES, MINUTES_A_DAY, type WeeklyTime, weekdayNumbers } from '../model/time.ts';
import { printable } from '../model/words.ts';
import { findAudience } from './audiences.ts';
import { type Problem, titleOf } from './problem.ts';
import type { Report } from './report.ts';
import { type Day, dateTime, dayOf, type Meetings, meetingsIn, wallClock } from './season.ts';
import { describeSeries, type Series, selectedLeftOut, seriesOf } from './series.ts';
import { namesLeftOut } from './text.ts';
import { type Component, type Property, type TimeZone, timeZone } from './time-zone.ts';

/** SEQUENCE is a 32-bit number. Counted in seconds from here, it lasts until 2093. */
const FIRST_SEQUENCE = Date.UTC(2025, 0, 1);

// A line may have 75 bytes, and the library does not count the blank that continues one.
ICAL.foldLength = 74;
// Unknown to the library, these would be written with a VALUE parameter, which some calendar programs do not expect.
for (const name of ['x-wr-caldesc', 'x-wr-calname', 'x-wr-timezone'])
  ICAL.design.icalendar.property[name] = { defaultType: 'text' };

/** One weekly series an event, at wall-clock times in the given zone. */
export function renderCalendar(report: Report, problem: Problem, season: DateRange, zoneName: string): string {
  const { result, options } = report;
  const { only, datesOff } = options;
  const zone = timeZone(zoneName);
  const meetings = meetingsIn(season, datesOff);
  const revision = revisionOf(report, season);

  // Many of a league's events share a slot.
  const recurrences = new Map<WeeklyTime, Property[]>();

  const events = seriesOf(problem, result, only).flatMap((series): Component[] => {
    const { time, location } = series;
    const recurrence = recurrences.get(time) ?? recurrenceOf(time, meetings(time.weekdays), zone);
    recurrences.set(time, recurrence);
    const properties = [
      text('uid', uidOf(problem, series)),
      ...revision,
      ...recurrence,
      text('summary', series.title),
      text('description', describeSeries(series)),
      ...(location === undefined ? [] : [text('location', location)]),
      text('categories', series.label),
    ];
    return recurrence.length > 0 ? [['vevent', properties, []]] : [];
  });

  const title = titleOf(problem) + (only === undefined ? '' : `: ${findAudience(problem, only).name}`);
  const leftOut = selectedLeftOut(problem, result, only);
  const heading = [
    text('version', '2.0'),
    text('prodid', '-//pitchplan//schedule//EN'),
    text('calscale', 'GREGORIAN'),
    ...(leftOut.length > 0 ? [text('x-wr-caldesc', namesLeftOut(result, leftOut))] : []),
    text('x-wr-calname', title),
    text('x-wr-timezone', zone.name),
  ];
  const zoneRules = zone.describe(wallClock(dayOf(season.first), 0), wallClock(dayOf(season.last), 0));
  return ICAL.stringify(['vcalendar', heading, [zoneRules, ...events]]);
}

/** When a slot meets; nothing when it never does in this season. */
function recurrenceOf(slot: WeeklyTime, { days, skipped }: Meetings, zone: TimeZone): Property[] {
  if (days.length === 0) return [];
  const local = (name: string, day: Day, minutes: number): Property => [
    name,
    { tzid: zone.name },
    'date-time',
    dateTime(wallClock(day, minutes)),
  ];
  const lastSecond = zone.instantOf(wallClock(days[days.length - 1], MINUTES_A_DAY) - 1000);
  const byday = weekdayNumbers(slot.weekdays).map((day) => DAY_CODES[day]);
  return [
    // A series always includes its DTSTART, so that must be a real meeting and not the season's first day.
    local('dtstart', days[0], slot.start),
    local('dtend', days[0], slot.end),
    ['rrule', {}, 'recur', { freq: 'WEEKLY', byday, until: `${dateTime(lastSecond)}Z` }],
    ...skipped.map((day) => local('exdate', day, slot.start)),
  ];
}

/** A calendar program takes an event it already has only when these have grown. */
function revisionOf({ issued, result }: Report, season: DateRange): Property[] {
  const stamp = issued?.getTime() ?? wallClock(dayOf(season.first), 0);
  const sequence = issued ? Math.max(0, Math.floor((stamp - FIRST_SEQUENCE) / 1000)) : result.moved ? 1 : 0;
  return [
    ['dtstamp', {}, 'date-time', `${dateTime(stamp)}Z`],
    ['sequence', {}, 'integer', sequence],
  ];
}

/** Made of names alone, so that it outlives a new slot, a new season's end and a new order of lines. */
function uidOf({ name }: Problem, { id }: Series): string {
  return `${digestOf(`${nameKey(name)}\n${nameKey(id)}`).slice(0, 32)}@pitchplan`;
}

function text(name: string, value: string): Property {
  return [name, {}, 'text', printable(value)];
}
