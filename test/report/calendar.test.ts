// The calendars are written with ical.js and read back here with node-ical, which shares no code with it.
import * as fc from 'fast-check';
import ICAL from 'ical.js';
import moment from 'moment-timezone';
import ical from 'node-ical';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { render } from '../../lib/report/index.ts';
import { ExportRefused } from '../../lib/report/report.ts';
import { INFEASIBLE, PLACES, reportOf, SLOTS } from './sample.ts';

const MAY = { first: '2027-05-05', last: '2027-05-14' };
const MONDAY_GAME = { 'A U9 DIV 01': 'MO, 18:00' };

function calendarOf(places, options = {}, extras = {}) {
  const report = reportOf(places, { ...extras, options: { season: MAY, timeZone: 'America/Toronto', ...options } });
  return render('ics', { ...report, issued: extras.issued });
}

const partsOf = (calendar, type) => Object.values(ical.sync.parseICS(calendar)).filter((part) => part.type === type);
const eventsOf = (calendar) => partsOf(calendar, 'VEVENT');

function occurrences(event) {
  return ical.expandRecurringEvent(event, { from: new Date('2020-01-01'), to: new Date('2035-01-01') });
}

/** `2027-05-05 18:00` on the zone's clocks. */
function local(date, timeZone = 'America/Toronto') {
  return date.toLocaleString('sv-SE', { timeZone }).slice(0, 16);
}

const startsOf = (calendar, zone) => occurrences(eventsOf(calendar)[0]).map(({ start }) => local(start, zone));

afterEach(() => vi.unstubAllEnvs());

describe('a series', () => {
  test('begun on a Wednesday has nothing early or extra, and ends with the last evening', async () => {
    const events = eventsOf(await calendarOf(PLACES));
    const dates = (name) =>
      occurrences(events.find(({ summary }) => summary === name)).map(
        ({ start, end }) => `${local(start).slice(8)}-${local(end).slice(11)}`,
      );
    expect(dates('CMSA U10T1 DIV 01')).toEqual(['05', '07', '10', '12', '14'].map((day) => `${day} 18:00-19:00`));
    expect(dates('CMSA U10T2 DIV 01')).toEqual(['06', '11', '13'].map((day) => `${day} 09:30-11:00`));
    expect(dates('CMSA U10T1 DIV 02 PRC 01')).toEqual(['05', '10', '12'].map((day) => `${day} 08:00-09:00`));
    expect(dates('CMSA U10T1 PRC 01')).toEqual(['07', '14'].map((day) => `${day} 20:00-22:00`));
  });

  test.each(['UTC', 'Asia/Tokyo', 'America/Los_Angeles', 'Pacific/Kiritimati'])(
    'stays at 18:00 across a clock change, on a machine in %s',
    async (machineZone) => {
      const options = { season: { first: '2027-11-05', last: '2027-11-08' } };
      const elsewhere = await calendarOf(MONDAY_GAME, options);
      vi.stubEnv('TZ', machineZone);
      expect(local(new Date(0), machineZone).slice(11, 13)).toBe(String(new Date(0).getHours()).padStart(2, '0'));
      const calendar = await calendarOf(MONDAY_GAME, options);
      expect(calendar).toBe(elsewhere);
      expect(occurrences(eventsOf(calendar)[0]).map(({ start }) => start.toISOString())).toEqual([
        '2027-11-05T22:00:00.000Z',
        '2027-11-08T23:00:00.000Z',
      ]);
    },
  );

  test('meets on exactly the days of any season that are not off, in any zone', async () => {
    const date = (day) => new Date(Date.UTC(2027, 0, 1 + day)).toISOString().slice(0, 10);
    const zones = fc.constantFrom('America/Toronto', 'Europe/Berlin', 'Australia/Sydney', 'Asia/Kolkata', 'UTC');
    const offsets = fc.uniqueArray(fc.nat(40), { maxLength: 8 });
    await fc.assert(
      fc.asyncProperty(fc.nat(365), fc.nat(40), offsets, zones, async (first, length, off, timeZone) => {
        const season = { first: date(first), last: date(first + length) };
        const datesOff = off.map((day) => ({ first: date(first + day), last: date(first + day) }));
        const expected = Array.from({ length: length + 1 }, (_, day) => day)
          .filter((day) => !off.includes(day) && [1, 3, 5].includes(new Date(date(first + day)).getUTCDay()))
          .map((day) => `${date(first + day)} 18:00`);
        const calendar = await calendarOf(MONDAY_GAME, { season, datesOff, timeZone });
        expect(
          eventsOf(calendar)
            .flatMap(occurrences)
            .map(({ start }) => local(start, timeZone)),
        ).toEqual(expected);
      }),
      { seed: 6, numRuns: 40 },
    );
  });

  test('is left out when the season holds none of its days', async () => {
    const calendar = await calendarOf(PLACES, { season: { first: '2027-05-06', last: '2027-05-06' } });
    expect(eventsOf(calendar).map(({ summary }) => summary)).toEqual([
      'CMSA U10T1 DIV 01 PRC 01',
      'CMSA U10T1 DIV 02',
      'CMSA U10T2 DIV 01',
    ]);
  });

  test("follows a league's own pattern and not its day code", async () => {
    const head = 'Settings:\ngame-pattern = Sat Sun, 75 minutes, LATE\nGame slots:\nLATE, 23:00, 1, 0';
    const calendar = await calendarOf({ 'A U9 DIV 01': 'LATE, 23:00' }, {}, { head });
    expect(startsOf(calendar)).toEqual(['2027-05-08 23:00', '2027-05-09 23:00']);
    expect(local(eventsOf(calendar)[0].end)).toBe('2027-05-09 00:15');
  });
});

describe('the file', () => {
  const observances = (calendar) =>
    [...calendar.matchAll(/BEGIN:(STANDARD|DAYLIGHT)\r\nDTSTART:(.+)\r\nTZOFFSETFROM:(.+)\r\nTZOFFSETTO:(.+)\r/g)].map(
      (match) => match.slice(1).join(' '),
    );

  test.each([
    ['America/Toronto', 'BYMONTH=3;BYDAY=2SU', 'BYMONTH=11;BYDAY=1SU'],
    ['Europe/Oslo', 'BYMONTH=3;BYDAY=-1SU', 'BYMONTH=10;BYDAY=-1SU'],
    ['Australia/Lord_Howe', 'BYMONTH=10;BYDAY=1SU', 'BYMONTH=4;BYDAY=1SU'],
  ])('gives %s the one pair of yearly rules that Outlook keeps', async (timeZone, daylight, standard) => {
    const calendar = await calendarOf(MONDAY_GAME, { timeZone });
    const rules = [...calendar.matchAll(/BEGIN:(STANDARD|DAYLIGHT)\r\n[\s\S]*?RRULE:FREQ=YEARLY;(.+)\r/g)];
    expect(partsOf(calendar, 'VTIMEZONE').map(({ tzid }) => tzid)).toEqual([timeZone]);
    expect(observances(calendar)).toHaveLength(2);
    expect(Object.fromEntries(rules.map((match) => match.slice(1)))).toEqual({
      DAYLIGHT: daylight,
      STANDARD: standard,
    });
  });

  test.each([
    'America/Edmonton',
    'Asia/Jerusalem',
    'Africa/Casablanca',
    'America/Santiago',
    'Europe/Dublin',
    'America/St_Johns',
  ])('has the true offsets of %s on every day of a long season', async (timeZone) => {
    const calendar = await calendarOf(MONDAY_GAME, { timeZone, season: { first: '2026-01-05', last: '2027-12-20' } });
    const zone = new ICAL.Timezone(new ICAL.Component(ICAL.parse(calendar)).getFirstSubcomponent('vtimezone'));
    const noons = Array.from({ length: 714 }, (_, at) =>
      new Date(Date.UTC(2026, 0, 5 + at, 12)).toISOString().slice(0, 19),
    );
    const isWrong = (noon) =>
      zone.utcOffset(ICAL.Time.fromDateTimeString(noon)) !== 60 * moment.tz(noon, timeZone).utcOffset();
    expect(noons.filter(isWrong)).toEqual([]);
  });

  test('gives a zone that never changes one offset, from before the season', async () => {
    const calendar = await calendarOf(MONDAY_GAME, { timeZone: 'America/Regina' });
    expect(observances(calendar)).toEqual([expect.stringMatching(/^STANDARD 2026\S+ -0600 -0600$/)]);
  });

  test('keeps a name as text, in lines of at most 75 bytes', async () => {
    const name = `<script>${'É'.repeat(60)}\\n U9 DIV 01`;
    const head = `Name: Spring, END:VCALENDAR${SLOTS}`;
    const calendar = await calendarOf({ [name]: 'MO, 18:00' }, {}, { head });
    expect(calendar.replaceAll('\r\n ', '')).toContain(`\r\nSUMMARY:${name.replace('\\', '\\\\')}\r\n`);
    expect(calendar).toContain('\r\nX-WR-CALNAME:Spring\\, END:VCALENDAR\r\n');
    expect(calendar.split('\r\n').filter((line) => Buffer.byteLength(line) > 75 || line.includes('\n'))).toEqual([]);
    expect(calendar.endsWith('\r\nEND:VCALENDAR\r\n')).toBe(true);
  });

  test("for a division has its tier's practices and no one else's", async () => {
    const calendar = await calendarOf(PLACES, { only: 'cmsa u10t1 div 02' });
    expect(eventsOf(calendar).map(({ summary }) => summary)).toEqual([
      'CMSA U10T1 DIV 02',
      'CMSA U10T1 DIV 02 PRC 01',
      'CMSA U10T1 PRC 01',
    ]);
    expect(calendar).toContain('X-WR-CALNAME:Riverside: CMSA U10T1 DIV 02');
  });

  test('is the reason, and never an empty calendar, when there is no schedule', async () => {
    const report = { ...reportOf(PLACES, { options: { season: MAY, timeZone: 'UTC' } }), result: INFEASIBLE };
    expect(await render('ics', report)).toMatch(/^No valid schedule exists\./);
  });

  test.each(['Mars/Olympus', 'constructor'])('is refused for the zone %s', async (timeZone) => {
    await expect(calendarOf(PLACES, { timeZone })).rejects.toThrow(ExportRefused);
  });
});

describe('a replan', () => {
  const uids = (calendar) => Object.fromEntries(eventsOf(calendar).map(({ summary, uid }) => [summary, uid]));

  test('keeps each UID, whatever moved, was added or changed places in the file', async () => {
    const before = uids(await calendarOf(PLACES));
    const changed = { 'B U9 DIV 01': 'TU, 9:30', ...PLACES, 'CMSA U10T1 DIV 01': 'TU, 18:30' };
    const after = uids(await calendarOf(changed, { season: { first: '2027-05-10', last: '2027-06-30' } }));
    expect(after).toMatchObject(before);
    expect(new Set(Object.values(after)).size).toBe(Object.keys(changed).length);
  });

  test("shares no UID with another league's calendar", async () => {
    const autumn = await calendarOf(MONDAY_GAME, {}, { head: `Name: Autumn${SLOTS}` });
    expect(uids(autumn)).not.toEqual(uids(await calendarOf(MONDAY_GAME)));
  });

  test('outranks the earlier issue, so that calendars take it', async () => {
    const issue = async (extras) => eventsOf(await calendarOf(MONDAY_GAME, {}, extras))[0];
    const first = await issue({ issued: new Date('2027-04-01T10:00:00Z') });
    const second = await issue({ issued: new Date('2027-04-01T10:00:05Z') });
    expect(Number(second.sequence)).toBeGreaterThan(Number(first.sequence));
    expect(second.dtstamp.toISOString()).toBe('2027-04-01T10:00:05.000Z');
    const undated = await issue({ result: { moved: [] } });
    expect(Number(undated.sequence)).toBeGreaterThan(Number((await issue({})).sequence));
  });
});
