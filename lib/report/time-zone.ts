import moment from 'moment-timezone';
import { ExportRefused } from './report.ts';
import { dateTime } from './season.ts';

/** jCal, the JSON form of iCalendar (RFC 7265): a name, parameters, a value type and a value. */
export type Property = [string, Record<string, string>, string, unknown];
export type Component = [string, Property[], Component[]];

export interface TimeZone {
  readonly name: string;
  /** The instant at which the zone's clocks show this time. Both are milliseconds since 1970. */
  instantOf(wallClock: number): number;
  /** A VTIMEZONE that is exact from one instant to another. */
  describe(from: number, to: number): Component;
}

const MINUTE = 60_000;
const YEAR = 366 * 24 * 60 * MINUTE;

/**
 * The rules come with the library and not from `Intl`, whose rules are as old as the Node that runs them:
 * Node 20 still has Alberta changing its clocks in 2027.
 */
export function timeZone(name: string): TimeZone {
  const zone = moment.tz.zone(name);
  if (!zone) throw new ExportRefused(`"${name}" is no known time zone. Write one such as America/Edmonton.`);
  return {
    name: zone.name,
    instantOf: (wallClock) => wallClock + zone.parse(wallClock) * MINUTE,
    describe: (from, to) => ['vtimezone', [['tzid', {}, 'text', zone.name]], observances(zone, from - YEAR, to + YEAR)],
  };
}

/** The offset in force at `from`, then each change until `to`. */
function observances(zone: moment.MomentZone, from: number, to: number): Component[] {
  const changes = zone.untils.filter((instant) => instant > from && instant <= to);
  return [from, ...changes].map((instant) => {
    const [before, after] = [instant - 1, instant].map((when) => -zone.utcOffset(when));
    const [lastYear, nextYear] = [-1, 1].map((direction) =>
      Math.min(...[3, 6, 9].map((months) => -zone.utcOffset(instant + (direction * months * YEAR) / 12))),
    );
    // Summer time is an offset that the clocks were below in the year before, and fall below again in the year after.
    const summer = after > lastYear && after > nextYear;
    const properties: Property[] = [
      ['dtstart', {}, 'date-time', dateTime(instant + before * MINUTE)],
      ['tzoffsetfrom', {}, 'utc-offset', formatOffset(before)],
      ['tzoffsetto', {}, 'utc-offset', formatOffset(after)],
      ['tzname', {}, 'text', zone.abbr(instant)],
    ];
    return [summer ? 'daylight' : 'standard', properties, []];
  });
}

/** `-06:00`, from minutes east of UTC. */
function formatOffset(minutes: number): string {
  return `${minutes < 0 ? '-' : '+'}${dateTime(Math.abs(minutes) * MINUTE).slice(11, 16)}`;
}
