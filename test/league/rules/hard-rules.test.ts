import { describe, expect, it } from 'vitest';
import { modelOf } from '../../../lib/league/rules/index.ts';
import { DEFAULT_WEIGHTS } from '../../../lib/league/weights.ts';
import { judge, leagueOf } from '../../support/leagues.ts';
import { placed } from './placed.ts';

function violations(placements: Record<string, string>, more = '', max = 9) {
  const { league, schedule } = placed(placements, more, { max });
  return judge(league, schedule, DEFAULT_WEIGHTS).violations;
}
const broken = (...args: Parameters<typeof violations>) => violations(...args).map(({ rule }) => rule);

describe('capacity', () => {
  const three = { 'A U8 DIV 1': 'MO, 8:00', 'B U8 DIV 1': 'MO, 8:00', 'C U8 DIV 1': 'MO, 8:00' };
  it('lets a slot fill to its maximum', () => expect(broken(three, '', 3)).toEqual([]));
  it('names everyone in a slot that is over', () => {
    expect(violations(three, '', 2).map(({ message }) => message)).toEqual([
      'The game slot MO 8:00 holds at most 2 games, but it has 3: A U8 DIV 1, B U8 DIV 1 and C U8 DIV 1',
    ]);
  });
  it('counts games and practices apart', () => {
    expect(broken({ 'A U8 DIV 1': 'MO, 8:00', 'B U8 PRC 1': 'MO, 8:00' }, '', 1)).toEqual([]);
  });
});

describe('own practice', () => {
  it.each([
    ['MO, 9:00', 'FR, 8:00', true],
    ['MO, 10:00', 'FR, 8:00', false],
    ['TU, 9:30', 'TU, 9:00', true],
    ['TU, 9:30', 'TU, 10:00', true],
    ['TU, 9:30', 'TU, 11:00', false],
    ['MO, 9:00', 'TU, 9:00', false],
  ])('goes by true overlap: a game at %s and a practice at %s', (game, practice, clashes) => {
    expect(broken({ 'A U8 DIV 1': game, 'A U8 DIV 1 OPN 1': practice })).toEqual(clashes ? ['own practice'] : []);
  });
  it('holds a tier-wide practice against every division', () => {
    const [violation] = violations({ 'A U8 DIV 1': 'MO, 9:00', 'A U8 DIV 2': 'MO, 8:00', 'A U8 PRC 1': 'MO, 8:00' });
    expect(violation.message).toContain('A U8 DIV 2 may not overlap its own practice A U8 PRC 1');
  });
  it("lets a game overlap another division's practice, and practices overlap each other", () => {
    const at = 'MO, 8:00';
    expect(broken({ 'A U8 DIV 1': at, 'A U8 DIV 2 PRC 1': at, 'A U8 DIV 2 PRC 2': at, 'A U8T2 PRC 1': at })).toEqual(
      [],
    );
  });
});

describe('not compatible', () => {
  const line = 'Not compatible:\nA U8 DIV 1, B U8 PRC 1';
  it('forbids overlap across kinds and cites its line', () => {
    const { league, schedule } = placed({ 'A U8 DIV 1': 'MO, 9:00', 'B U8 PRC 1': 'FR, 8:00' }, line);
    expect(judge(league, schedule, DEFAULT_WEIGHTS).violations).toMatchObject([
      { rule: 'not compatible', lines: [league.incompatible[0].line] },
    ]);
  });
  it('allows one to start as the other ends', () => {
    expect(broken({ 'A U8 DIV 1': 'MO, 9:00', 'B U8 PRC 1': 'MO, 8:00' }, line)).toEqual([]);
  });
});

describe('unwanted', () => {
  it('bars that slot only, and not those that overlap it', () => {
    const games = { 'A U8 DIV 1': 'MO, 8:00', 'B U8 DIV 1': 'MO, 8:30' };
    expect(broken(games, 'Unwanted:\nA U8 DIV 1, MO, 8:00')).toEqual(['unwanted']);
    expect(broken(games, 'Unwanted:\nA U8 DIV 1, MO, 8:30')).toEqual([]);
  });
});

describe('evening division', () => {
  it.each([
    ['A U8 DIV 91', 'MO, 17:59', '', true],
    ['A U8 DIV 91', 'MO, 18:00', '', false],
    ['A U8 DIV 9 PRC 1', 'FR, 17:00', '', true],
    ['A U8 DIV 10', 'MO, 8:00', '', false],
    ['A U8 DIV 09', 'MO, 8:00', '', false],
    ['A U8 PRC 91', 'MO, 8:00', '', false],
    ['A U8 DIV 10', 'MO, 8:00', 'evening-divisions = 9 or above', true],
    ['A U8 DIV 08', 'MO, 8:00', 'evening-divisions = 9 or above', false],
    ['A U8 DIV 03', 'MO, 8:00', 'evening-divisions = 3 5', true],
    ['A U8 DIV 91', 'MO, 17:00', 'evening-starts = 17:00', false],
    ['A U8 DIV 91', 'MO, 8:00', 'evening-divisions = none', false],
  ])('judges %s at %s with "%s"', (event, slot, setting, isEarly) => {
    expect(broken({ [event]: slot }, `Settings:\n${setting}`)).toEqual(isEarly ? ['evening division'] : []);
  });
});

describe('senior games', () => {
  const both = (a: string, b: string) => ({ [a]: 'TU, 8:00', [b]: 'TU, 9:00' });
  it('keeps U15 to U19 apart across associations', () => {
    expect(broken(both('A U15T1 DIV 1', 'B U19 DIV 1'))).toEqual(['senior games']);
  });
  it.each(['B O19 DIV 1', 'B U18 DIV 1', 'B U150 DIV 1', 'B U16 PRC 1'])('leaves %s out', (other) => {
    expect(broken(both('A U15T1 DIV 1', other))).toEqual([]);
  });
  it("follows a league's own groups of ages", () => {
    const settings = 'Settings:\nsenior-ages = O35 O45\nsenior-ages = U15 U16';
    expect(broken(both('A O35 DIV 1', 'B O45 DIV 1'), settings)).toEqual(['senior games']);
    expect(broken(both('A O35 DIV 1', 'B U15 DIV 1'), settings)).toEqual([]);
  });
  it('is one constraint and one violation however many games share a slot', () => {
    const games = Array.from({ length: 3000 }, (_, at) => `A U17 DIV 1${at}`);
    const league = leagueOf(`Game slots:\nMO, 8:00, 3000, 0\nGames:\n${games.join('\n')}`);
    expect(modelOf(league).constraints.filter(({ rule }) => rule.name === 'senior games')).toHaveLength(1);
    expect(judge(league, new Int32Array(3000), DEFAULT_WEIGHTS).violations).toHaveLength(1);
  });
});

describe('league meeting', () => {
  it.each([
    ['A U8 DIV 1', 'TU, 9:30', false],
    ['A U8 DIV 1', 'TU, 9:31', true],
    ['A U8 DIV 1', 'TU, 12:29', true],
    ['A U8 DIV 1', 'TU, 12:30', false],
    ['A U8 DIV 1', 'MO, 11:00', false],
    ['A U8 PRC 1', 'TU, 11:00', false],
  ])('judges %s at %s', (event, slot, clashes) => {
    expect(broken({ [event]: slot })).toEqual(clashes ? ['league meeting'] : []);
  });
  it("uses a league's own blocked time, by its name", () => {
    const found = violations(
      { 'A U8 DIV 1': 'TU, 11:00', 'B U8 PRC 1': 'MO, 8:00' },
      'Settings:\nblocked-time = Wed, 8:30-9:30, practices, mowing',
    );
    expect(found.map(({ message }) => message)).toEqual([
      'B U8 PRC 1 may not take MO 8:00, which overlaps the mowing (Wednesday 8:30-9:30), but it is at MO 8:00',
    ]);
  });
});

describe('showcase', () => {
  const tier = { 'CMSA U12T1 DIV 01': 'MO, 8:00', 'CMSA U12T1S': 'TU, 18:00' };
  it('takes its booked practice slot', () => {
    expect(broken(tier)).toEqual([]);
    expect(broken({ ...tier, 'CMSA U12T1S': 'TU, 19:00', 'B U8 PRC 1': 'TU, 18:00' })).toEqual(['showcase']);
  });
  it('cannot be anywhere when its slot is missing', () => {
    expect(violations({ ...tier, 'CMSA U12T1S': 'TU, 19:00' })[0].message).toContain('which the file does not list');
  });
  it('overlaps no game or practice of its tier, but may overlap another tier', () => {
    expect(broken({ ...tier, 'CMSA U12T1 DIV 01': 'TU, 17:00' })).toEqual(['showcase']);
    expect(broken({ ...tier, 'CMSA U12T1 DIV 01 PRC 01': 'TU, 18:00' })).toEqual(['showcase']);
    expect(broken({ ...tier, 'CMSA U12T2 DIV 01': 'TU, 17:00' })).toEqual([]);
  });
  it("counts toward its slot's maximum", () => {
    expect(broken({ ...tier, 'B U8 PRC 1': 'TU, 18:00' }, '', 1)).toEqual(['capacity']);
  });
});

describe('partial assignment', () => {
  it('holds the event to its slot', () => {
    const games = { 'A U8 DIV 1': 'MO, 8:00', 'B U8 DIV 1': 'MO, 9:00' };
    expect(broken(games, 'Partial assignments:\nA U8 DIV 1, MO, 8:00')).toEqual([]);
    expect(broken(games, 'Partial assignments:\nA U8 DIV 1, MO, 9:00')).toEqual(['partial assignment']);
  });
});
