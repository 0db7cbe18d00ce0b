import { describe, expect, it } from 'vitest';
import { HybridRules } from '../../../lib/search/genetic/hybrid.ts';
import { crossOneEvent, mutate, PaperRules, swapMutate } from '../../../lib/search/genetic/paper.ts';
import { chooseRule, extend, Population } from '../../../lib/search/genetic/population.ts';
import { Random } from '../../../lib/search/random.ts';
import { firstSchedule, seeds, solvableBenches } from '../support.ts';

const member = (cost, name = cost) => ({ cost, schedule: Int32Array.of(name) });
const differences = (a, b) => [...a.keys()].filter((event) => a[event] !== b[event]);

describe.each([
  ['paper', PaperRules],
  ['hybrid', HybridRules],
])('the %s strategy', (_, Rules) => {
  it.each(['random', 'crossover', 'mutate', 'swapMutate'])(
    'makes children by %s that are valid, truly priced and unlike their parents',
    (rule) => {
      let born = 0;
      for (const { context, verdict } of solvableBenches(150)) {
        const population = new Population([]);
        while (population.size === 0)
          for (const child of new PaperRules(context).random().children) population.add(child);
        if (rule === 'crossover' && population.size < 2) continue;
        const { parents, children } = new Rules(context)[rule](population);
        for (const child of children) {
          born++;
          expect(verdict(child.schedule)).toEqual({ broken: [], cost: child.cost });
          for (const parent of parents) expect(child.schedule).not.toEqual(parent.schedule);
        }
      }
      expect(born).toBeGreaterThan(40);
    },
  );
});

describe('the paper’s rules', () => {
  const bench = solvableBenches(0)[0];
  const [first, second] = [firstSchedule(bench).schedule, firstSchedule(bench).schedule];

  it('seed distinct schedules, and breed from the best', () => {
    const rules = new PaperRules(bench.context);
    const population = new Population([]);
    expect(rules.random().children.filter((child) => population.add(child))).toHaveLength(10);
    expect(rules.mutate(population).parents).toEqual(population.members.slice(0, 1));
    expect(rules.crossover(population).parents).toEqual(population.members.slice(0, 2));
  });

  it('mutate one event into the slot of another', () => {
    const { schedule: slots } = mutate(bench.evaluator, first, bench.random);
    const changed = differences(first, slots);
    expect(changed).toHaveLength(1);
    expect([...first]).toContain(slots[changed[0]]);
  });

  it('swap the slots of two events', () => {
    const { schedule: slots } = swapMutate(bench.evaluator, first, bench.random);
    const [a, b, ...others] = differences(first, slots);
    expect([slots[a], slots[b], ...others]).toEqual([first[b], first[a]]);
  });

  it('cross one event, both ways', () => {
    const [one, other] = crossOneEvent(first, second, bench.random);
    const [event] = one.changed;
    expect([differences(first, one.schedule), differences(second, other.schedule)]).toEqual([[event], [event]]);
    expect([one.schedule[event], other.schedule[event]]).toEqual([second[event], first[event]]);
  });
});

describe('the search control', () => {
  it('fills an empty set and thins a full one', () => {
    expect([0, 30, 31].map((size) => chooseRule(size, 30, new Random(1)))).toEqual(['random', 'delete', 'delete']);
  });

  it.each([
    ['paper', PaperRules, 0],
    ['hybrid', HybridRules, 1],
  ])('spends a generation on Delete alone only where the paper does (%s)', (_, Rules, children) => {
    const bench = solvableBenches(0)[0];
    const rules = new Rules(bench.context);
    const population = new Population(seeds(rules.threshold).map(() => firstSchedule(bench)));
    const before = [...population.members];
    expect(extend(population, rules, bench.random)).toHaveLength(children);
    expect(population.members).not.toEqual(expect.arrayContaining(before));
  });

  it('otherwise crosses half the time, mutates 30% and swaps 20%', () => {
    const random = new Random(1);
    const chosen = seeds(40_000).map(() => chooseRule(5, 30, random));
    const shares = ['crossover', 'mutate', 'swapMutate'].map((rule) => chosen.filter((each) => each === rule).length);
    expect(shares.map((count) => Math.round(count / 400))).toEqual([50, 30, 20]);
  });
});

describe('the population', () => {
  it('ranks by cost with the older of two equals on the left, and holds a schedule once', () => {
    const population = new Population([]);
    const added = [member(5, 1), member(3, 2), member(5, 3), member(5, 1)].map((each) => population.add(each));
    expect(added).toEqual([true, true, true, false]);
    expect(population.members.map(({ schedule }) => schedule[0])).toEqual([2, 1, 3]);
  });

  it('deletes a fifth of those worse than average, at random', () => {
    const deleted = seeds(20).map((seed) => {
      const population = new Population(seeds(20).map((cost) => member(cost)));
      population.deleteSomeOfTheWorse(new Random(seed));
      return seeds(20).filter((cost) => !population.members.some((each) => each.cost === cost));
    });
    expect(new Set(deleted.map((costs) => costs.length))).toEqual(new Set([2]));
    expect(new Set(deleted.flat())).toEqual(new Set([10, 11, 12, 13, 14, 15, 16, 17, 18, 19]));
  });

  it('still shrinks when all are equal, and keeps the leftmost', () => {
    const population = new Population(seeds(4).map((name) => member(7, name)));
    population.deleteSomeOfTheWorse(new Random(1));
    expect([population.size, population.members[0].schedule[0]]).toEqual([3, 0]);
  });
});
