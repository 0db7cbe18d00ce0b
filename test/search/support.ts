import { generateLeague } from '../../bench/generate.ts';
import { modelOf } from '../../lib/league/rules/index.ts';
import { evaluate } from '../../lib/model/evaluate.ts';
import { SearchContext } from '../../lib/search/context.ts';
import { Random } from '../../lib/search/random.ts';
import { compileModel } from '../../lib/search/representation.ts';
import { leagueOf } from '../support/leagues.ts';
import { tinyModels } from '../support/tiny-models.ts';

export const NEVER = () => false;

export function seeds(count) {
  return Array.from({ length: count }, (_, seed) => seed);
}

/** A search context on a model, with `verdict` to evaluate a schedule from scratch in the search's own unit. */
export function benchFor(source, seed = 1) {
  const model = compileModel(source);
  const context = new SearchContext({ model, strategy: 'hybrid', seed });
  context.random.restore(new Random(seed).save());
  context.goal = -1;
  const verdict = (schedule) => {
    const { violations, penalty } = evaluate(source, schedule);
    return { broken: violations.map(({ term }) => term.type), cost: penalty / model.unit };
  };
  return { source, model, context, evaluator: context.evaluator, random: context.random, verdict };
}

export function firstSchedule({ context }) {
  let member = context.construct(undefined, []);
  while (!member && !context.memory.exhausted) member = context.construct(undefined, []);
  return member;
}

/** Tiny models and a few leagues of 60 events, each with a valid schedule on its evaluator. */
export function solvableBenches(tinyCount) {
  const tiny = tinyModels(tinyCount).map(({ model, seed }) => benchFor(model, seed));
  const larger = seeds(4).map((seed) => {
    const league = leagueOf(generateLeague({ events: 60, tight: seed % 2 === 1, seed }));
    return benchFor(modelOf(league, [2, 3, 5, 7, 1, 2, 3, 1]), seed);
  });
  return [...tiny, ...larger, benchFor(modelOf(bigTierLeague()))].filter(firstSchedule);
}

/** One tier with so many games and tier-wide practices that the two groups are counted and not listed as pairs. */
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
