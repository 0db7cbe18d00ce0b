import { readFileSync } from 'node:fs';
import * as fc from 'fast-check';
import { strToU8, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { LIMITS } from '../../../lib/input/limits.ts';
import { describeDiagnostics, renderText } from '../../../lib/report/text.ts';
import { solveRequest } from '../../../lib/run/solve.ts';
import { leagueLines, readLeague, readLeagueText } from '../../support/leagues.ts';
import { number, rows, text, workbook } from '../../support/workbook.ts';
import { CLEAN, withoutLines } from './support.ts';

const LEAGUE = rows(text('Games:'), text('AB U9 DIV 1'));

const lineOf = async (cells, options) => (await leagueLines(workbook({ One: LEAGUE + rows(cells) }, options))).lines[2];
const faultOf = async (bytes) => (await readLeague(bytes)).errors.map((error) => error.message);

/** Rewrites the unpacked size that the zip file states for the sheet, in both places where it stands. */
function statingSize(bytes, size) {
  const zip = Buffer.from(bytes);
  zip.writeUInt32LE(size, zip.indexOf('xl/One.xml') - 8);
  zip.writeUInt32LE(size, zip.lastIndexOf('xl/One.xml') - 22);
  return zip;
}

describe('a workbook', () => {
  // The clean league, one field a cell and with time cells, as two unrelated libraries write it.
  it.each(['exceljs', 'sheetjs'])('written by %s reads as the clean file, line numbers included', async (writer) => {
    const bytes = readFileSync(new URL(`samples/${writer}.xlsx`, import.meta.url));
    expect(await readLeague(bytes)).toEqual(readLeagueText(CLEAN));
  });

  it.each([
    ['a count shown as a percentage', number('3', 'percent'), '3'],
    ['a time', number('0.33333333333333331', 'time'), '8:00'],
    ['a time just short of its minute', number('0.7708333333', 'twelveHour'), '6:30 PM'],
    ['a time just after midnight', number('0.0104166667', 'twelveHour'), '12:15 AM'],
    ['midnight', number(0, 'time'), '0:00'],
    ['a time on some date', number('46510.75', 'time'), '18:00'],
    ['a duration', number(1, 'duration'), '24:00'],
    ['a count in a column of times', number(3, 'time'), '3'],
    ['a date', number(46510, 'date'), '2027-05-03'],
    ['an ISO time', '<c t="d" s="1"><v>1899-12-31T17:59:59.9999</v></c>', '18:00'],
    ['a count with a unit', number(3, 'withUnit'), '3'],
    ['a sum that is a hair short', number('2.9999999999999996'), '3'],
    ["a formula's result", '<c t="str"><f>A1&amp;B1</f><v>R&amp;D</v></c>', 'R&D'],
    ['a formula with no result', '<c><f>1+1</f></c>', '#VALUE!'],
    ['a comma and a line break', text('a, b_x000D_c'), '"a, b c"'],
    ['a number sign', text('DIV #1'), '"DIV #1"'],
    ['a gap', '<c r="B3"><v>1</v></c><c r="D3"><v>2</v></c>', ', 1, , 2'],
  ])('gives %s as a league file writes it', async (_, cells, line) => {
    expect(await lineOf(cells)).toBe(line);
  });

  it('counts dates from 1904 where it says so', async () => {
    expect(await lineOf(number(45048, 'date'), { properties: 'date1904="1"' })).toBe('2027-05-03');
  });

  it('joins the runs of a styled string and leaves out its pronunciation', async () => {
    const strings = '<si><r><t>AB U9 </t></r><r><t>DIV 2</t></r><rPh><t>ay bee</t></rPh></si>';
    expect(await lineOf('<c t="s"><v>0</v></c>', { strings })).toBe('AB U9 DIV 2');
  });

  it('names a fault by its row', async () => {
    const { errors } = await readLeague(workbook({ One: `${LEAGUE}<row r="40">${text('oops')}</row>` }));
    expect(errors).toMatchObject([{ line: 40, text: 'oops' }]);
  });

  it('passes over sheets of notes and hidden sheets', async () => {
    const bytes = workbook(
      { Notes: rows(text('Read me')), Old: rows(text('Games:')), Now: LEAGUE },
      { hidden: ['Old'] },
    );
    expect(await readLeague(bytes)).toMatchObject({ league: { events: [{ id: 'AB U9 DIV 1' }] }, warnings: [] });
  });

  it.each([
    ['Fall', LEAGUE],
    ['Games', rows(text('AB U9 DIV 2'))],
  ])('is refused when a second sheet, %s, has the same section', async (name, sheet) => {
    expect(await faultOf(workbook({ Spring: LEAGUE, [name]: sheet }))).toEqual([
      expect.stringContaining(`The sheets "Spring" and "${name}" both hold the section "Games:"`),
    ]);
  });

  it('gets one sentence when empty, cut short or another kind of archive', async () => {
    expect(await faultOf(workbook({ One: '' }))).toEqual(['The workbook is empty.']);
    expect(await faultOf(workbook({ One: LEAGUE }).subarray(0, 700))).toEqual([expect.stringContaining('damaged')]);
    expect(await faultOf(zipSync({ 'word/document.xml': strToU8('<a/>') }))).toEqual([
      expect.stringContaining('another kind of document'),
    ]);
  });

  it('is refused by its stated size, before it is unpacked', async () => {
    // Enough packed bytes for the stated size to be believable.
    const filler = Array.from({ length: 100_000 }, (_, index) => Math.imul(index, 0x9e3779b1))
      .join('')
      .slice(0, 800_000);
    expect(await faultOf(statingSize(workbook({ One: LEAGUE + filler }), LIMITS.unpackedBytes + 1))).toEqual([
      'This workbook unpacks to more than the limit of 160 MB.',
    ]);
  });

  it('is refused while it unpacks when its stated size is untrue', async () => {
    const bytes = workbook({ One: LEAGUE + '<a/>'.padEnd(2 ** 16).repeat(LIMITS.unpackedBytes / 2 ** 16) });
    expect(await faultOf(statingSize(bytes, 1000))).toEqual([
      'This workbook unpacks to more than the limit of 160 MB.',
    ]);
  });

  it('is refused when one string fills more cells than the limit on text allows', async () => {
    const strings = `<si><t>${'x'.repeat(9000)}</t></si>`;
    const bytes = workbook({ One: rows('<c t="s"><v>0</v></c>').repeat(5000) }, { strings });
    expect(await faultOf(bytes)).toEqual(['This workbook holds more than the limit of 40 MB of text.']);
  });

  it('gives a league or an error whichever byte is damaged', async () => {
    const sound = workbook({ One: LEAGUE });
    const damage = fc.asyncProperty(fc.nat(sound.length - 1), fc.nat(255), async (at, byte) => {
      const { league, errors } = await readLeague(sound.with(at, byte));
      expect(league === undefined).toBe(errors.length > 0);
    });
    await fc.assert(damage, { seed: 7, numRuns: 300 });
  });
});

describe('the sheets of a workbook', () => {
  const sheetOf = (...lines) => rows(...lines.map((line) => line.split(', ').map(text).join('')));
  const SECTIONS = CLEAN.trimEnd()
    .split('\n\n')
    .map((block) => block.split('\n'))
    .map(([heading, ...lines]) => ({ name: heading.slice(0, -1), lines }));
  const TITLES = { Settings: 'Setting, Value', Games: 'Name', Practices: 'Team', Unwanted: 'Team, Day, Time' };
  const bySection = (linesOf) => Object.fromEntries(SECTIONS.map((each) => [each.name, sheetOf(...linesOf(each))]));
  const half = CLEAN.indexOf('Games:');

  it.each([
    ['one for each section, named after it', bySection(({ lines }) => lines)],
    ['the same, each with its heading too', bySection(({ name, lines }) => [`${name}:`, ...lines])],
    [
      'the same, with captions and titles',
      bySection(({ name, lines }) => (TITLES[name] ? ['Spring 2027', '', TITLES[name], ...lines] : lines)),
    ],
    [
      'two with headings, the second under a caption',
      {
        Times: sheetOf(...CLEAN.slice(0, half).split('\n')),
        Teams: sheetOf('Our teams', ...CLEAN.slice(half).split('\n')),
      },
    ],
    ['one whose headings have no colons', { Sheet1: sheetOf(...CLEAN.replace(/:$/gm, '').split('\n')) }],
    ['one that is called Games and holds it all', { Games: sheetOf('A caption', ...CLEAN.split('\n')) }],
  ])('read as the clean file when they are %s, and so do their lines', async (_, sheets) => {
    const { league, ...rest } = await readLeague(workbook(sheets));
    const clean = withoutLines(readLeagueText(CLEAN));
    expect(withoutLines({ league: league && { ...league, sheets: undefined }, ...rest })).toEqual(clean);
    expect(withoutLines(readLeagueText((await leagueLines(workbook(sheets))).lines.join('\n')))).toEqual(clean);
  });

  it.each([
    ['U12', ['AB U12 DIV 1', 'AB U12 DIV 2'], 'name it after its section'],
    ['Contacts', ['Coach A, AB U12 DIV 1'], 'name it after its section'],
    ['Week 2', ['Field 1, Mon, 17:00'], 'name it after its section'],
    ['Pairs', ['Lions, Tigers'], 'name it "Pair"'],
  ])('bring a warning when %s is passed over', async (name, lines, remedy) => {
    const { league, warnings } = await readLeague(workbook({ One: LEAGUE, [name]: sheetOf(...lines) }));
    expect(league.events).toHaveLength(1);
    expect(warnings).toEqual([{ message: expect.stringMatching(`^The sheet "${name}" is not read.*${remedy}`) }]);
  });

  it("do not pass one sheet's first rows for the last section of another", async () => {
    const bytes = workbook({ One: sheetOf('Game slots:'), Two: sheetOf('MO, 8:00, 1, 0', 'Games:', 'AB U9 DIV 1') });
    expect(await faultOf(bytes)).toEqual([expect.stringMatching(/^Row 1 of "Two": .* would be lost/)]);
  });

  it('keep cells under their titles when the first column is often empty', async () => {
    const { league } = await readLeague(
      workbook({ Games: sheetOf('Notes, Team', 'new, AB U9 DIV 1', ', AB U9 DIV 2') }),
    );
    expect(league.events.map(({ id }) => id)).toEqual(['AB U9 DIV 1', 'AB U9 DIV 2']);
  });

  it('are cited by name and row, in warnings and in conflicts', async () => {
    const games = sheetOf('AB U9 DIV 1', 'AB U9 DIV 2', 'AB U9 DIV 1');
    const { result } = await solveRequest({
      input: workbook({ 'Game slots': sheetOf('MO, 8:00, 1, 0'), Games: games }),
    });
    expect(describeDiagnostics('warning', result.warnings, 'a.xlsx')).toMatch(
      /^a\.xlsx: row 3 of "Games": warning: .* already on row 1 of "Games"\./,
    );
    expect(renderText(result)).toMatch(/\(rows 1 and 2 of "Games"\).*\(row 1 of "Game slots"\)/s);
  });
});
