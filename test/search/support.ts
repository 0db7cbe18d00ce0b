import { generateLeague } from '../../bench/generate.ts';
import { judge } from '../../lib/league/judge.ts';
import { constraintsOf } from '../../lib/league/rules/index.ts';
import { ratesOf } from '../../lib/league/weights.ts';
import { compileProblem } from '../../lib/search/problem.ts';
import { Random } from '../../lib/search/random.ts';
import { Workshop } from '../../lib/search/workshop.ts';
import { leagueOf } from '../support/leagues.ts';
import { tinyLeague, tinyWeights } from '../support/tiny-league.ts';

export const NEVER = () => false;

export function seeds(count) {
  return Array.from({ length: count }, (_, seed) => seed);
}

/** A workshop on a league, with `verdict` to judge a schedule from scratch in the search's own units. */
export function benchFor(league, weights, seed = 1) {
  const problem = compileProblem(league, constraintsOf(league), ratesOf(weights));
  const workshop = new Workshop({ problem, strategy: 'hybrid', seed });
  workshop.random.restore(new Random(seed).save());
  workshop.goal = -1;
  const verdict = (schedule) => {
    const { violations, penalty } = judge(league, schedule, weights);
    return { broken: violations.map(({ rule }) => rule), cost: penalty / problem.unit };
  };
  return { league, problem, workshop, score: workshop.score, random: workshop.random, verdict };
}

export function firstSchedule({ workshop }) {
  let member = workshop.grow(undefined, []);
  while (!member && !workshop.findings.exhausted) member = workshop.grow(undefined, []);
  return member;
}

/** Tiny leagues and a few of 60 events, each with a valid schedule on its score. */
export function solvableBenches(tinyCount) {
  const tiny = seeds(tinyCount).map((seed) => benchFor(tinyLeague(seed), tinyWeights(seed), seed));
  const larger = seeds(4).map((seed) =>
    benchFor(leagueOf(generateLeague({ events: 60, tight: seed % 2 === 1, seed })), [2, 3, 5, 7, 1, 2, 3, 1], seed),
  );
  return [...tiny, ...larger, benchFor(bigTierLeague(), [1, 1, 1, 1, 1, 1, 1, 1])].filter(firstSchedule);
}

/** One tier with so many games and tier-wide practices that the two groups are kept as hubs. */
export function bigTierLeague(size = 20, gameSlots = ['MO, 8:00', 'MO, 9:00', 'TU, 9:30']) {
  const numbers = seeds(size).map((at) => `1${at}`);
  return leagueOf(
    [
      'Game slots:',
      ...gameSlots.map((slot) => `${slot}, ${size}, 2`),
      'Practice slots:',
      ...['MO, 8:00', 'MO, 9:00', 'FR, 8:00'].map((slot) => `${slot}, ${size}, 3`),
      'Games:',
      ...numbers.map((number) => `CLUB U10 DIV ${number}`),
      'Practices:',
      ...numbers.map((number) => `CLUB U10 PRC ${number}`),
      'Preferences:',
      'MO, 8:00, CLUB U10 DIV 10, 5',
      'MO, 8:00, CLUB U10 PRC 10, 7',
    ].join('\n'),
  );
}
