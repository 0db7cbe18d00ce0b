import { expect, it } from 'vitest';
import { exportResult } from '../../../lib/index.ts';
import { modelOf } from '../../../lib/league/rules/index.ts';
import { evaluate } from '../../../lib/model/evaluate.ts';
import { checkProblem } from '../../../lib/run/audit.ts';
import { DEFAULT_OPTIONS } from '../../../lib/run/options.ts';
import { solveOpened, solveRequest } from '../../../lib/run/solve.ts';
import { bruteForce } from '../../support/brute-force.ts';
import { leagueOf } from '../../support/leagues.ts';
import { tinyLeague, tinyWeights } from '../../support/tiny-league.ts';

const ONE_TOO_MANY = `Game slots:
MO, 8:00, 2, 0
Games:
A U10 DIV 01
B U10 DIV 01
C U10 DIV 01
Preferences:
MO, 8:00, A U10 DIV 01, 5
MO, 8:00, B U10 DIV 01, 2
Partial assignments:
C U10 DIV 01, MO, 8:00
`;
const solved = async (options, baseline) => (await solveRequest({ input: ONE_TOO_MANY, options, baseline })).result;

it('is off by default, and is then among the remedies', async () => {
  const { status, conflict } = await solved({});
  expect([status, conflict.remedies.at(-1)]).toEqual(['infeasible', expect.stringContaining('left-out')]);
});

it('leaves out the event that loses least and is not pinned, and says what would make room', async () => {
  expect(await solved({ leftOut: 100 })).toMatchObject({
    status: 'optimal',
    breakdown: { leftOut: 100, preference: 2 },
    leftOut: [
      {
        event: 'B U10 DIV 01',
        remedies: [{ change: 'Raise the maximum of the game slot MO 8:00', day: 'MO', time: '8:00' }],
      },
    ],
  });
});

it('charges a pair that is left out, and no section', () => {
  const league = leagueOf(
    'Game slots:\nMO, 8:00, 2, 0\nGames:\nA U10 DIV 01\nA U10 DIV 02\nPair:\nA U10 DIV 01, A U10 DIV 02',
  );
  expect(evaluate(modelOf(league, undefined, 7), [1, 1]).breakdown).toEqual({
    leftOut: 14,
    minimum: 0,
    preference: 0,
    pair: 1,
    section: 0,
  });
});

it.each(['text', 'json', 'csv'])('says so first as %s, which reads back', async (format) => {
  const body = await exportResult(ONE_TOO_MANY, await solved({ leftOut: 100 }), format, { leftOut: 100 });
  expect(body.indexOf('B U10')).toBeLessThan(body.indexOf('A U10'));
  expect(await checkProblem(ONE_TOO_MANY, body, { leftOut: 100 })).toMatchObject({ status: 'valid', penalty: 102 });
  expect((await checkProblem(ONE_TOO_MANY, body)).violations).toMatchObject([{ rule: 'missing event' }]);
});

it('counts an event that a replan leaves out as moved', async () => {
  const { moved } = await solved(
    { leftOut: 100 },
    ['A', 'B', 'C'].map((name) => `${name} U10 DIV 01 : MO, 8:00`).join('\n'),
  );
  expect(moved).toEqual([{ event: 'B U10 DIV 01', from: 'MO, 8:00', to: 'left out' }]);
});

it('finds the optimum of tiny leagues, under a true bound', async () => {
  for (let seed = 0; seed < 60; seed++) {
    const [league, weights] = [tinyLeague(seed, 5), tinyWeights(seed)];
    const leftOut = seed % 2 ? 1000 : 6;
    const { result } = await solveOpened(
      { problem: league, options: { ...DEFAULT_OPTIONS, weights, leftOut }, warnings: [] },
      {},
    );
    expect(result.penalty, `league ${seed}`).toBe(bruteForce(modelOf(league, weights, leftOut))?.penalty);
  }
});
