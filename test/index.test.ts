import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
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
