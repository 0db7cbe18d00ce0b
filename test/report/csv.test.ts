import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { render } from '../../lib/report/index.ts';
import { ExportRefused } from '../../lib/report/report.ts';
import { DEFAULT_OPTIONS } from '../../lib/run/options.ts';
import { INFEASIBLE, PLACES, reportOf } from './sample.ts';

const season = { first: '2027-05-05', last: '2027-05-14' };
const rowsOf = async (report) => parse(await render('csv', report), { bom: true });

test('has one row an event, with the days that its slot stands for', async () => {
  const rows = await rowsOf(reportOf());
  expect(rows).toHaveLength(1 + Object.keys(PLACES).length);
  expect(rows[0]).toEqual(['Event', 'Kind', 'Slot', 'Days', 'Start', 'End']);
  expect(rows).toContainEqual(['CMSA U10T2 DIV 01', 'Game', 'TU', 'Tue, Thu', '9:30', '11:00']);
  expect(rows).toContainEqual(['Élan U10T1 DIV 01', 'Game', 'MO', 'Mon, Wed, Fri', '18:00', '19:00']);
});

test('begins with the mark by which Excel knows UTF-8, and ends its lines as Windows does', async () => {
  const csv = await render('csv', reportOf());
  expect([...Buffer.from(csv).subarray(0, 4)]).toEqual([0xef, 0xbb, 0xbf, 'E'.charCodeAt(0)]);
  expect(csv.replaceAll('\r\n', '')).not.toContain('\n');
});

test.each([undefined, season])('lets no cell run as a formula, with the season %j', async (season) => {
  const names = ['=1+1', '+1', '-1', '@SUM(A1)', '＝1'].map((name) => `${name} U10 DIV 01`);
  const report = reportOf(Object.fromEntries(names.map((name) => [name, 'MO, 18:00'])), { options: { season } });
  const subjects = (await rowsOf(report)).slice(1).map(([subject]) => subject);
  expect(new Set(subjects)).toEqual(new Set(names.map((name) => `'${name}`)));
});

test('gives the reason for having no schedule as cells that cannot run either, even split at semicolons', async () => {
  const conflict = { ...INFEASIBLE.conflict, remedies: ['Drop a;=2+2'] };
  const cells = (await rowsOf({ result: { ...INFEASIBLE, conflict }, options: DEFAULT_OPTIONS })).flat();
  expect(cells.slice(0, 2)).toEqual(['No valid schedule exists.', `'${conflict.summary}`]);
  expect(cells.at(-1)).toBe("Drop a;'=2+2");
});

test("with a season, has one row a date in Google Calendar's columns, less the dates off", async () => {
  const datesOff = [{ first: '2027-05-10', last: '2027-05-11' }];
  const [heading, ...rows] = await rowsOf(reportOf(PLACES, { options: { season, datesOff, only: 'élan' } }));
  expect(heading.join(', ')).toBe(
    'Subject, Start Date, Start Time, End Date, End Time, All Day Event, Description, Location, Private',
  );
  const note = 'Game, every Monday, Wednesday and Friday from 18:00 to 19:00.';
  expect(rows).toEqual(
    ['05/05/2027', '05/07/2027', '05/12/2027', '05/14/2027'].map((date) => [
      ...['Élan U10T1 DIV 01', date, '6:00 PM', date, '7:00 PM'],
      ...['False', note, '', 'False'],
    ]),
  );
});

test("follows a league's own patterns, past noon and past midnight", async () => {
  const head = 'Settings:\ngame-pattern = Sat, 75 minutes\nGame slots:\nSA, 11:00, 1, 0\nSA, 23:00, 1, 0';
  const report = reportOf({ 'A U9 DIV 01': 'SA, 23:00', 'B U9 DIV 01': 'SA, 11:00' }, { head, options: { season } });
  expect((await rowsOf(report)).slice(1).map((row) => row.slice(0, 5).join(' '))).toEqual([
    'B U9 DIV 01 05/08/2027 11:00 AM 05/08/2027 12:15 PM',
    'A U9 DIV 01 05/08/2027 11:00 PM 05/09/2027 12:15 AM',
  ]);
});

test('refuses more dated rows than a spreadsheet holds', async () => {
  const places = Object.fromEntries(Array.from({ length: 3400 }, (_, at) => [`A${at} U9 DIV 01`, 'MO, 18:00']));
  const report = reportOf(places, { options: { season: { first: '2027-01-01', last: '2028-12-30' } } });
  await expect(render('csv', report)).rejects.toThrow(ExportRefused);
});
