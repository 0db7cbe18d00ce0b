import { expect, it } from 'vitest';
import { generateLeague } from '../../../bench/generate.ts';
import { modelOf } from '../../../lib/league/rules/index.ts';
import { CoolingSchedule } from '../../../lib/search/local/cooling.ts';
import { leagueOf } from '../../support/leagues.ts';
import { benchFor, seeds } from '../support.ts';

it('cools through each scale of charge, and skips the gap between two that lie far apart', () => {
  const league = leagueOf(generateLeague({ events: 100, tight: false, seed: 1 }));
  const temperatures = new CoolingSchedule(benchFor(modelOf(league, [0, 1, 1e7, 0, 1, 1, 1, 1])).model.costCounts);
  const course = seeds(101).map((step) => temperatures.at(step / 100));
  expect(course).toEqual(course.toSorted((a, b) => b - a));
  expect(course[0]).toBeGreaterThan(1e6);
  expect(course.filter((temperature) => temperature > 20 && temperature < 1e4)).toEqual([]);
  expect(course[100]).toBeLessThan(0.5);
});
