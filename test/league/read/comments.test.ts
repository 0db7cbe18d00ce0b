import { describe, expect, it } from 'vitest';
import { exportResult, solve } from '../../../lib/index.ts';
import { checkProblem } from '../../../lib/run/audit.ts';
import { readLeagueText } from '../../support/leagues.ts';
import { BASE, located, withBase } from './support.ts';

describe('# and // between quotes', () => {
  it.each([
    ['"AB U12 DIV #1"', 'AB U12 DIV #1'],
    ['"A#B U12 DIV 1",,', 'A#B U12 DIV 1'],
    ['"A//B U12 DIV 1" # a remark', 'A//B U12 DIV 1'],
    ['"Club# 2 U12 DIV 1";"#a remark"', 'Club# 2 U12 DIV 1'],
    ['"AB U12 DIV #1 # a remark"', 'AB U12 DIV #1'],
    ['"AB U12 DIV 1 //"', 'AB U12 DIV 1'],
  ])('leave %s the name %s', (line, id) => {
    const { league, warnings } = withBase(`Games:\n"# AB U9 DIV 1"\n${line}`);
    expect([league.events.slice(2, -1).map((event) => event.id), warnings]).toEqual([[id], []]);
  });

  it("are text in a league's name, in settings and beside a heading", () => {
    const { league, settings } = readLeagueText(
      'Name:\n"Cup #2"\nSettings:\n"only = AB U9 DIV #1"\nblocked-time,Sun,8:00-9:00,both,"field #2"\n"Games: AB U9 DIV #1"',
    );
    expect(league).toMatchObject({ name: 'Cup #2', events: [{ id: 'AB U9 DIV #1' }] });
    expect([settings.only, league.policy.blocked[0].name]).toEqual(['AB U9 DIV #1', 'field #2']);
  });

  it.each(['text', 'csv', 'json'])('survive in a schedule printed as %s and read back', async (format) => {
    const league = `${BASE}"AB U10 PRC #2"\nGames:\n"A//B U12 DIV #1"\nGame slots:\nMO, 9:00, 1, 0`;
    const schedule = await exportResult(league, await solve(league), format);
    expect(schedule).toContain('AB U10 PRC #2');
    expect(await checkProblem(league, schedule)).toMatchObject({ status: 'valid', violations: [] });
  });

  it('still start a comment in a file that 0.1 could read and that makes no other sense', () => {
    const { league, warnings } = withBase('Game slots:\nMO,9:00,3,"1 #was 2"\nGames:\n"AB U12 DIV 01 #new team"');
    expect([league.slots[1].min, league.events[2].id]).toEqual([1, 'AB U12 DIV 01']);
    expect(located(warnings)).toEqual(['11', '13'].map((line) => expect.stringMatching(`^${line}: .*start a comment`)));
  });

  it('do not lift a rule whose last cell has a remark', () => {
    const { league } = withBase('Not compatible:\nAB U10 DIV 01,"AB U11 DIV 01 #same coach"');
    expect(league.incompatible).toMatchObject([{ first: 0, second: 1 }]);
  });
});

describe('a comment outside quotes', () => {
  it.each([
    ['errors', 'Games:\nAB U12 DIV #1'],
    ['errors', 'Games:\nAB U12 DIV # 1'],
    ['errors', 'Games:\nClub #A U12 DIV 01'],
    ['errors', 'Unwanted:\nAB U12 DIV #1, MO, 8:00'],
    ['warnings', 'Practices:\nAB U11 PRC #2'],
    ['warnings', 'Pair:\nAB U10 DIV 01, AB U12 DIV #1'],
    ['warnings', 'Name:\nCup #2'],
    ['warnings', 'Settings:\nblocked-time = Sun, 8:00-9:00, both, field #2'],
  ])('that cuts a name short is among the %s of %j', (kind, lines) => {
    expect(located(withBase(lines)[kind])).toEqual([
      expect.stringMatching(/^11: .*starts a comment, which cuts the name/),
    ]);
  });

  it.each([
    'Games:\nAB U12 DIV 01 #new team',
    'Games:\nAB U12 DIV 01 # 2 coaches',
    'Games:\nAB U12 DIV 01,,#2 on the list',
    'Game slots:\nMO, 9:00, 2, 0 #2 fields',
    'Games:\n#2027',
    'Settings:\nseed = 5 #2 was worse',
  ])('is only a comment in %j', (lines) => {
    expect(withBase(lines)).toMatchObject({ warnings: [], errors: [] });
  });
});
