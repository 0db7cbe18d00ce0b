import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { generateLeague } from '../../bench/generate.ts';
import { renderCheck } from '../../lib/report/audit-text.ts';
import { describeOutcome, renderText } from '../../lib/report/text.ts';
import { checkProblem } from '../../lib/run/audit.ts';
import { solveRequest } from '../../lib/run/solve.ts';

it.each([
  ['the example city', readFileSync('examples/city.txt'), 'best possible. No valid'],
  ['a league with a gap', generateLeague({ events: 320, tight: true, seed: 1 }), 'A better schedule may exist'],
])('solve and check give one verdict on a schedule of %s', async (_, league, words) => {
  const { result } = await solveRequest({ input: league, options: { generations: 4 } });
  const report = await checkProblem(league, renderText(result));
  const [verdict] = /: .*\n$/.exec(describeOutcome(result));

  expect(verdict).toContain(words);
  expect(report.lowerBound).toBe(result.lowerBound);
  expect(renderCheck(report)).toContain(`Its penalty is ${result.penalty}${verdict}`);
});
