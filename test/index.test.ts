import { readFileSync } from 'node:fs';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { exportResult, solve } from '../lib/index.ts';

const WEEKEND = readFileSync('examples/weekend.txt');

it('solves a league, replans from the result and exports it', async () => {
  const standings = [];
  const result = await solve(WEEKEND, { onProgress: (standing) => standings.push(standing) });
  expect(result.status).toBe('optimal');
  expect(standings.at(-1).penalty).toBe(result.penalty);
  expect((await solve(WEEKEND, { baseline: JSON.stringify(result), seed: 7 })).moved).toEqual([]);
  expect(await exportResult(WEEKEND, result, 'csv')).toContain(result.assignments[0].event);
});

it.each([{ islands: 0 }, { seconds: Number.NaN }, { strategy: 'magic' }, { weights: [1, 2] }, { second: 5 }])(
  'answers the bad option %o with an error that names it',
  async (options) => {
    const { status, errors } = await solve(WEEKEND, options);
    expect(status).toBe('invalid');
    expect(errors[0].message).toContain(Object.keys(options)[0]);
  },
);

describe('an option that a call cannot use', () => {
  const LEAGUE = 'Game slots:\nMO, 17:00, 1, 0\nGames:\nAB U10 DIV 01\nSettings:\n';
  const SCHEDULE = 'AB U10 DIV 01 : MO, 17:00';

  it.each([
    ['', { movePenalty: 5 }, 'no baseline is given'],
    ['move-penalty = 5', {}, 'no baseline is given'],
    ['baseline = week.txt', {}, '"baseline = week.txt" is ignored'],
    ['', { only: 'AB' }, 'only has no effect on solve'],
    ['', { format: 'csv' }, 'format has no effect on solve'],
  ])('such as %j with %j is warned of, even under strict', async (setting, options, message) => {
    expect(await solve(LEAGUE + setting, { ...options, strict: true })).toMatchObject({
      status: 'optimal',
      warnings: [{ message: expect.stringContaining(message) }],
    });
  });

  it('is not warned of once the baseline is given, or the option switched off', async () => {
    const replan = await solve(`${LEAGUE}baseline = week.txt`, { baseline: SCHEDULE, movePenalty: 5 });
    const unset = await solve(`${LEAGUE}move-penalty = 5`, { movePenalty: null });
    expect([replan.moved, replan.warnings, unset.warnings]).toEqual([[], undefined, undefined]);
  });

  it('is a warning of the process when it is given to exportResult', async () => {
    const emitted = vi.spyOn(process, 'emitWarning').mockReturnValue();
    onTestFinished(() => emitted.mockRestore());
    await exportResult(LEAGUE, await solve(LEAGUE), 'csv', { only: 'AB', seconds: 5, timeZone: 'UTC' });
    expect(emitted.mock.calls.map(([message]) => message.split(' ')[0])).toEqual(['seconds', 'time-zone']);
  });
});
