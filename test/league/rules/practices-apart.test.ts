import { describe, expect, it } from 'vitest';
import { solve } from '../../../lib/index.ts';
import { checkProblem } from '../../../lib/run/audit.ts';
import { judge, readLeagueText } from '../../support/leagues.ts';
import { placed } from './placed.ts';

const APART = 'Settings:\nown-practices = apart';

function broken(placements: Record<string, string>, settings = APART) {
  const { league, schedule } = placed(placements, settings);
  return judge(league, schedule).violations.map(({ rule }) => rule);
}

/** Both practices of the division would rather have the Wednesday. */
const oneDivision = (settings: string, slots = 'WE, 18:00, 3, 0\nTH, 18:00, 3, 0') => `Settings:
practice-pattern = Wed, 60 minutes
practice-pattern = Thu, 60 minutes
${settings}
Practice slots:
${slots}
Practices:
RIV U9 DIV 01 PRC 01
RIV U9 DIV 01 OPN 02
Preferences:
WE, 18:00, RIV U9 DIV 01 PRC 01, 7
WE, 18:00, RIV U9 DIV 01 OPN 02, 4
`;

describe('own-practices = apart', () => {
  it.each([
    ['A U8 DIV 1 PRC 1', 'A U8 DIV 1 OPN 2', true],
    ['A U8 DIV 1 PRC 1', 'A U8 PRC 1', true],
    ['A U8 PRC 1', 'A U8 PRC 2', true],
    ['A U8 DIV 1 PRC 1', 'A U8 DIV 2 PRC 1', false],
    ['A U8 DIV 1 PRC 1', 'A U9 PRC 1', false],
    ['A U8 DIV 1 PRC 1', 'B U8 DIV 1 PRC 2', false],
  ])('holds between %s and %s: %s', (first, second, holds) => {
    expect(broken({ [first]: 'MO, 8:00', [second]: 'MO, 8:30' })).toEqual(holds ? ['practices apart'] : []);
    expect(broken({ [first]: 'MO, 8:00', [second]: 'MO, 9:00' })).toEqual([]);
  });

  it.each(['', 'may overlap', 'Overlap', 'none', 'default'])('is off with the value "%s"', (value) => {
    const atOnce = { 'A U8 DIV 1 PRC 1': 'MO, 8:00', 'A U8 DIV 1 PRC 2': 'MO, 8:00' };
    expect(broken(atOnce, value && `Settings:\nown-practices = ${value}`)).toEqual([]);
  });

  it('refuses any other value, and says which there are', () => {
    expect(readLeagueText(oneDivision('own-practices = yes')).errors).toMatchObject([
      { line: 4, message: expect.stringContaining('"apart" or "may overlap"') },
    ]);
  });

  it('is searched and proven', async () => {
    expect(await solve(oneDivision(''))).toMatchObject({ status: 'optimal', penalty: 0 });
    expect(await solve(oneDivision('own-practices = Apart'))).toMatchObject({ status: 'optimal', penalty: 4 });
  });

  it('is named in a conflict, with its line and its remedy', async () => {
    const { status, conflict } = await solve(oneDivision('own-practices = apart', 'WE, 18:00, 3, 0'));
    expect(status).toBe('infeasible');
    expect(conflict.lines).toContain(4);
    expect(conflict.remedies).toContain('In Settings:, change own-practices to "may overlap"');
  });
});

describe('a schedule with such practices at once', () => {
  const names = 'RIV U9 DIV 01 PRC 01 and RIV U9 DIV 01 OPN 02 at WE 18:00';
  const warning = { message: expect.stringMatching(new RegExp(`${names}.*"own-practices = apart"`)) };

  it.each(['', 'own-practices = default'])('gets a warning that strict lets pass, given "%s"', async (setting) => {
    expect(await solve(oneDivision(setting), { strict: true })).toMatchObject({ penalty: 0, warnings: [warning] });
  });

  it('gets it from check too, and stays valid', async () => {
    const schedule = 'RIV U9 DIV 01 PRC 01 : WE, 18:00\nRIV U9 DIV 01 OPN 02 : WE, 18:00';
    const report = await checkProblem(oneDivision(''), schedule, { strict: true });
    expect(report).toMatchObject({ status: 'valid', warnings: [warning] });
    expect((await checkProblem(oneDivision(''), schedule.replace(/WE/, 'TH'))).warnings).toEqual([]);
  });

  it('gets none when the file accepts it', async () => {
    expect((await solve(oneDivision('own-practices = may overlap'))).warnings).toBeUndefined();
  });

  it('gets one however many there are', async () => {
    const practices = [1, 2, 3, 4, 5].flatMap((division) => [1, 2].map((n) => `A U8 DIV ${division} PRC ${n}`));
    const { warnings } = await solve(['Practice slots:', 'MO, 8:00, 10, 0', 'Practices:', ...practices].join('\n'));
    expect(warnings).toEqual([{ message: expect.stringContaining('A U8 DIV 3 PRC 2 at MO 8:00; and 2 more cases.') }]);
  });
});
