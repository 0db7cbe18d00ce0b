import loadHighs from 'highs';
import { describe, expect, it } from 'vitest';
import { judge } from '../../lib/league/judge.ts';
import type { League } from '../../lib/league/league.ts';
import { constraintsOf } from '../../lib/league/rules/index.ts';
import { DEFAULT_WEIGHTS, type Weights } from '../../lib/league/weights.ts';
import { Choices } from '../../lib/proof/bound/choices.ts';
import { closeWithHighs } from '../../lib/proof/bound/highs.ts';
import { Pursuit } from '../../lib/proof/bound/pursuit.ts';
import { Relaxation } from '../../lib/proof/bound/relaxation.ts';
import { firmBound, quickBound } from '../../lib/proof/index.ts';
import { tightenBound } from '../../lib/proof/tighten.ts';
import { lpText, scheduleOf, variableName, zeroOneModel } from '../../lib/proof/zero-one.ts';
import { bruteForce } from '../support/brute-force.ts';
import { leagueOf } from '../support/leagues.ts';
import { dice, tinyLeague, tinyWeights } from '../support/tiny-league.ts';

const ALONE = { shouldStop: () => false, incumbent: () => Number.POSITIVE_INFINITY };
const tighten = (league: League, weights: Weights, options = {}) =>
  tightenBound(league, constraintsOf(league), weights, { ...ALONE, ...options });

function* solvedLeagues(seeds: number, weightsOf = tinyWeights) {
  for (let seed = 0; seed < seeds; seed++) {
    const [league, weights] = [tinyLeague(seed), weightsOf(seed)];
    const best = bruteForce(league, weights);
    if (best) yield { league, weights, constraints: constraintsOf(league), optimum: best.penalty };
  }
}

/** Forty games with wishes, clashes and pairs in ten slots: too many for brute force. */
function middlingLeague(seed: number): League {
  const roll = dice(seed);
  const game = (at = roll(40)) => `A${at % 8} U8 DIV 1${at}`;
  const lines = (count: number, line: (at: number) => string) => Array.from({ length: count }, (_, at) => line(at));
  return leagueOf(
    [
      ['Game slots:', ...lines(10, (at) => `MO, ${8 + at}:00, 5, 3`)],
      ['Games:', ...lines(40, game)],
      ['Not compatible:', ...lines(120, () => `${game()}, ${game()}`)],
      ['Preferences:', ...lines(100, () => `MO, ${8 + roll(6)}:00, ${game()}, ${1 + roll(20)}`)],
      ['Pair:', ...lines(15, () => `${game()}, ${game()}`)],
    ]
      .flat()
      .join('\n'),
  );
}

describe('against brute force', () => {
  it('the quick bound never exceeds the optimum, and often meets it', () => {
    let met = 0;
    for (const { league, weights, constraints, optimum } of solvedLeagues(400)) {
      const bound = quickBound(league, constraints, weights);
      expect(bound, league.name).toBeLessThanOrEqual(optimum);
      if (bound === optimum) met++;
    }
    expect(met).toBeGreaterThan(30);
  });

  it('the firm bound lies between the quick bound and the optimum, and nearly always meets it', () => {
    const met = [...solvedLeagues(400)].map(({ league, weights, constraints, optimum }) => {
      const bound = firmBound(league, constraints, weights);
      expect(bound, league.name).toBeLessThanOrEqual(optimum);
      expect(bound, league.name).toBeGreaterThanOrEqual(quickBound(league, constraints, weights));
      return bound === optimum;
    });
    expect(met.filter(Boolean).length).toBeGreaterThan(0.8 * met.length);
  });

  it('the tightened bound is the optimum of every tiny league, and rises to it', async () => {
    for (const { league, weights, optimum } of solvedLeagues(400)) {
      const told: number[] = [];
      expect(await tighten(league, weights, { onBound: (bound: number) => told.push(bound) }), league.name).toBe(
        optimum,
      );
      expect(told).toEqual([...new Set(told)].sort((a, b) => a - b));
    }
  });

  it('the relaxation is true at any prices, however wild its steps', () => {
    for (const { league, weights, constraints, optimum } of solvedLeagues(300)) {
      const choices = new Choices(league, constraints, weights);
      const relaxation = new Relaxation(choices);
      for (const boldness of [1, 10, 0.1, 1, 1e6, 1, 1e-6, 1e18, 1]) {
        expect(relaxation.round(boldness) * choices.unit, league.name).toBeLessThanOrEqual(optimum);
      }
    }
  });

  it('bounds stay exact when weights differ by twelve orders of magnitude', async () => {
    const lopsided = (seed: number) => tinyWeights(seed).with(seed % 4, 999_999_999_989) as unknown as Weights;
    for (const { league, weights, optimum } of solvedLeagues(150, lopsided)) {
      expect(await tighten(league, weights), league.name).toBe(optimum);
    }
  });

  it('the 0/1 model has the same optimum, and its solution is a valid schedule', async () => {
    const highs = await loadHighs();
    for (const { league, weights, constraints, optimum } of solvedLeagues(80)) {
      const model = zeroOneModel(league, constraints, weights);
      const { ObjectiveValue, Columns } = highs.solve(lpText(model), { output_flag: false, mip_rel_gap: 0 });
      const schedule = scheduleOf(league, model, (variable) => Columns[variableName(variable)].Primal);
      expect(ObjectiveValue, league.name).toBeCloseTo(optimum);
      expect(judge(league, schedule, weights), league.name).toMatchObject({ violations: [], penalty: optimum });
    }
  });

  it.each([0, 1, 5, Number.POSITIVE_INFINITY])(
    'HiGHS proves the optimum from an incumbent %d units above it',
    async (above) => {
      for (const { league, weights, constraints, optimum } of solvedLeagues(40)) {
        const choices = new Choices(league, constraints, weights);
        const relaxation = new Relaxation(choices);
        relaxation.round(1);
        const pursuit = new Pursuit(choices, { ...ALONE, incumbent: () => optimum + above * choices.unit });
        await closeWithHighs(choices, relaxation, pursuit, 60);
        expect(pursuit.penalty, league.name).toBe(optimum);
      }
    },
  );

  it('gives a finite bound for a league that has no schedule', async () => {
    for (let seed = 0; seed < 150; seed++)
      expect(await tighten(tinyLeague(seed), DEFAULT_WEIGHTS)).toBeLessThan(2 ** 53);
  });
});

describe('on a league of forty games', () => {
  const league = middlingLeague(1);
  const weights: Weights = [1, 1, 1, 1, 10, 10, 10, 10];

  it('comes within 2% of the optimum that HiGHS finds, and never above it', async () => {
    const highs = await loadHighs();
    const model = zeroOneModel(league, constraintsOf(league), weights);
    const optimum = Math.round(highs.solve(lpText(model), { output_flag: false, mip_rel_gap: 0 }).ObjectiveValue);
    const bound = await tighten(league, weights);
    expect(quickBound(league, constraintsOf(league), weights)).toBeLessThan(0.9 * optimum);
    expect(bound).toBeLessThanOrEqual(optimum);
    expect(bound).toBeGreaterThan(0.98 * optimum);
    expect(await tighten(league, weights, { secondsLeft: () => 600, incumbent: () => optimum })).toBe(optimum);
  });

  it('scales with the weights, and does not depend on an incumbent that it never meets', async () => {
    const bound = await tighten(league, weights);
    expect(await tighten(league, [1000, 1000, 1000, 1000, 10, 10, 10, 10])).toBe(1000 * bound);
    expect(await tighten(league, weights, { incumbent: () => bound + 1 })).toBe(bound);
  });

  it('stops with the quick bound when told to at once', async () => {
    expect(await tighten(league, weights, { shouldStop: () => true })).toBe(
      quickBound(league, constraintsOf(league), weights),
    );
  });
});
