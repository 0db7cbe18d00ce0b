import { expect, it } from 'vitest';
import { generateLeague } from '../../bench/generate.ts';
import { solveRequest } from '../../lib/run/solve.ts';

it.each([false, true])('generates a league of the size asked for that has a schedule (tight: %s)', async (tight) => {
  const league = generateLeague({ events: 300, tight, seed: 5 });
  const { result } = await solveRequest({ input: league, options: { strict: true, target: 1e9 } });
  expect(result.assignments).toHaveLength(300);
});
