import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readSchedule } from '../../../lib/league/read/schedule.ts';
import { leagueLines, leagueOf, readLeagueText } from '../../support/leagues.ts';
import { BASE, byRow, CLEAN, located, withBase, withoutLines } from './support.ts';

const clean = withoutLines(readLeagueText(CLEAN));
const TITLES = {
  'Game slots:': ['Day', 'Start time', 'Max (games)', 'MIN'],
  'Practice slots:': ['Days', 'From', 'Capacity', 'Minimum'],
  'Games:': ['Ｔｅａｍｓ'],
  'Practices:': ['Name'],
  'Unwanted:': ['Event', 'Weekday', 'Time'],
  'Preferences:': ['day', 'time', 'team', 'weight'],
  'Partial assignments:': ['Game', 'Day', 'Start'],
};

describe('a row of titles', () => {
  it('sets the order of the columns, whatever the separator and wherever an unknown column stands', async () => {
    const order = fc.shuffledSubarray([0, 1, 2, 3, 4], { minLength: 5 });
    const reads = fc.property(order, fc.constantFrom(',', ';', '\t'), (columns, separator) => {
      const arranged = (cells, extra) => columns.map((at) => (at === 4 ? extra : (cells[at] ?? ''))).join(separator);
      const blocks = CLEAN.split('\n\n').map((block) => {
        const [heading, ...lines] = block.trim().split('\n');
        if (!TITLES[heading]) return block;
        const rows = lines.map((line, at) => arranged(line.split(', '), at % 2 ? '' : '"gate 2, by the shed; 8:00"'));
        return [heading, arranged(TITLES[heading], 'Where'), ...rows].join('\n');
      });
      const { warnings, ...rest } = withoutLines(readLeagueText(blocks.join('\n')));
      expect({ ...rest, warnings: [] }).toEqual(clean);
      expect(warnings).toMatchObject([{ message: 'The column "Where" is ignored.' }]);
    });
    await fc.assert(reads, { seed: 3, numRuns: 100 });
  });

  it.each([
    ['an end column', 'Day,Start,End,Max,Min\nMO,9:00,10:00,3,1', { start: 540, max: 3, min: 1 }],
    ['no minimum', 'Max,Day,Time\n3,MO,9:00', { start: 540, max: 3, min: 0 }],
    ['each row in one cell', '"Time, Day, Min, Max";;\n"9:00, MO, 1, 3";;', { start: 540, max: 3, min: 1 }],
    ['units and a rule below it', 'Day,Time,Min,Max\n,(local),-,(teams)\n-----\nMO,9:00,1,3', { max: 3, min: 1 }],
    ['a caption above it', 'Spring, all fields\n\nDay,Time,Min,Max\nMO,9:00,1,3', { max: 3, min: 1 }],
    ['other titles further down', 'Day,Time,Max,Min\nMO,10:00,1,1\nDay,Time,Min,Max\nMO,9:00,1,3', { max: 3, min: 1 }],
  ])('may have %s', (_, lines, slot) => {
    const { league, warnings, errors } = withBase(`Game slots:\n${lines}`);
    expect([...warnings, ...errors]).toEqual([]);
    expect(league.slots.findLast(({ kind }) => kind === 'game')).toMatchObject(slot);
  });

  it('serves pairs and settings too', () => {
    const { league, settings } = withBase(
      'Pair:\nWhy,Team 1,Team 2\ncar,AB U10 DIV 01,AB U11 DIV 01\nSettings:\nNotes,Setting,Value\nas agreed,seed,7\n,season,2027-05-03,2027-06-25',
    );
    expect(league.pairs).toMatchObject([{ first: 0, second: 1 }]);
    expect(settings).toEqual({ seed: 7, season: { first: '2027-05-03', last: '2027-06-25' } });
  });

  it('holds only as far as the next heading', () => {
    const { league } = withBase('Game slots:\nDay,Time,Min,Max\nMO,9:00,1,3\nGame slots:\nMO,10:00,3,1');
    expect(league.slots.slice(1, 3)).toMatchObject([{ max: 3 }, { max: 3 }]);
  });

  it('orders the columns of a schedule', () => {
    const text = 'Coach;Start;Team;Day\n;8:00-9:00;AB U11 DIV 01;Mon\nCoach A;6 PM;AB U10 PRC 01;Tue';
    expect([...readSchedule(leagueOf(BASE), text).schedule]).toEqual([-1, 0, 1]);
  });

  it.each([
    ['Day,Time,Fields\nMO,9:00,3', /^11: These titles lack "Maximum"\. "Fields" is not known/],
    ['Day,Time,Max,Max\nMO,9:00,3,2', /^11: The title "Max" stands once too often/],
    ['Day,Time,Max,Min\nMO,9:00,2,5,0', /^12: The cell "0" stands under no title/],
    ['Day,Time,Max,Min\nMO,9:00,#REF!,0', /^12: .*spreadsheet error #REF!/],
    ['Day,Start,End,Max\nMO,9:00,10:30,3', /^12: 9:00-10:30 lasts 90 minutes/],
    ['1,3,9:00,MO', /^11: .* another order\. Put a row of titles above it/],
    ['MO,9:00,3,1,by the shed', /^11: .* put titles such as "Day, Time, Maximum, Minimum, Notes" above/],
  ])('is missed or faulty in %j, and one message says so', (lines, message) => {
    expect(located(withBase(`Game slots:\n${lines}`).errors)).toEqual([expect.stringMatching(message)]);
  });

  it('is not seen in a note that happens to be a title, nor is a name in a note with #', () => {
    const { league, warnings } = withBase('Games:\nTeam,Notes\nAB U12 DIV 01,gate #2\n,game\nAB U12 DIV 02,');
    expect([league.events.length, located(warnings)]).toEqual([5, ['11: The column "Notes" is ignored.']]);
  });

  it.each(['Team,Notes\nAB U12 DIV 01,\nAB U12 DIV02,practice', 'Notes,Team\n,AB U12 DIV 01\nAB U12 DIV 02,'])(
    'loses no event in silence in %j',
    (lines) => {
      expect(withBase(`Games:\n${lines}`).errors).toMatchObject([{ line: 13 }]);
    },
  );

  it('never makes a caption of the data above it', () => {
    expect(withBase('Games:\nAB U12 DIV 01\nTeam\nAB U12 DIV 02').league.events).toHaveLength(5);
  });
});

describe('a column of notes down the whole sheet', () => {
  it.each([0, 1, 4])('is ignored with one warning, as column %i, and its text is kept as comments', async (column) => {
    let note = 'Remarks';
    const text = byRow(CLEAN, (fields) => {
      const cells = [...fields, '', '', '', ''].slice(0, 4).toSpliced(column, 0, note);
      note = '"checked, twice"';
      return cells.join(',');
    });
    const { warnings, ...rest } = withoutLines(readLeagueText(text));
    expect({ ...rest, warnings: [] }).toEqual(clean);
    expect(warnings).toMatchObject([{ message: 'The column "Remarks" is ignored.' }]);
    expect((await leagueLines(text)).lines[8]).toContain('# checked, twice');
  });

  it('is not seen in a league that is called Notes', () => {
    expect(readLeagueText(`Name:,Notes\n${BASE}`)).toMatchObject({ league: { name: 'Notes' }, warnings: [] });
  });
});
