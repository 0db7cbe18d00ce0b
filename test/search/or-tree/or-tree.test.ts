import { describe, expect, it } from 'vitest';
import { modelOf } from '../../../lib/league/rules/index.ts';
import { subproblemOf, UNPLACED } from '../../../lib/model/model.ts';
import { OrTree } from '../../../lib/search/or-tree/or-tree.ts';
import { decide } from '../../../lib/search/or-tree/repair.ts';
import { Random } from '../../../lib/search/random.ts';
import { compileTables } from '../../../lib/search/tables/compile.ts';
import { ForwardChecker } from '../../../lib/search/tables/forward-checking.ts';
import { bruteDecide, validSchedules } from '../../support/brute-force.ts';
import { leagueOf } from '../../support/leagues.ts';
import { dice } from '../../support/tiny-league.ts';
import { tinyModels } from '../../support/tiny-models.ts';
import { bigTierLeague, firstSchedule, NEVER, seeds, solvableBenches } from '../support.ts';

function descend(model, descent = {}) {
  const tree = new OrTree(new ForwardChecker(compileTables(model)), new Random(1));
  const hint = model.events.map(() => UNPLACED);
  const outcome = tree.search({ hint, unlike: [], deadEnds: Number.POSITIVE_INFINITY, shouldStop: NEVER, ...descent });
  return { outcome, schedule: tree.placementOf };
}

describe('the or-tree', () => {
  it('finds every valid schedule of a tiny model, and no other, before it is exhausted', () => {
    for (const { model } of tinyModels(200, 5)) {
      if ([...validSchedules(model)].length > 150) continue;
      const unlike = [];
      for (let next = descend(model); next.outcome === 'found'; next = descend(model, { unlike }))
        unlike.push(next.schedule);
      expect(unlike.map(String).sort()).toEqual([...validSchedules(model)].map(String).sort());
    }
  });

  it('follows a valid hint to the letter', () => {
    for (const bench of solvableBenches(40)) {
      const hint = firstSchedule(bench).schedule;
      expect([...descend(bench.source, { hint }).schedule]).toEqual([...hint]);
    }
  });

  it('proves two large groups inseparable when they are', () => {
    const league = bigTierLeague(20, ['MO, 8:30']);
    expect(descend(modelOf(league)).outcome).toBe('exhausted');
  });

  it('gives up, and claims no proof, when its dead ends or its time run out', () => {
    const numbers = seeds(12).map((at) => at + 10);
    const slots = numbers.slice(1).map((hour) => `MO, ${hour}:00, 1, 0`);
    const league = leagueOf(['Game slots:', ...slots, 'Games:', ...numbers.map((n) => `A U10 DIV ${n}`)].join('\n'));
    expect(descend(modelOf(league), { deadEnds: 100 }).outcome).toBe('gave up');
    expect(descend(modelOf(league), { shouldStop: () => true }).outcome).toBe('gave up');
  });
});

it('decides any part of a tiny model as brute force does', () => {
  const verdicts = new Set();
  for (const { name, seed, model } of tinyModels(400)) {
    const roll = dice(seed);
    const events = [...model.events.keys()].filter(() => roll(5) > 0);
    const subproblem = subproblemOf(
      events,
      model.constraints.filter(() => roll(8) > 0),
    );
    const verdict = decide(model, subproblem, NEVER);
    expect(verdict, name).toBe(bruteDecide(model, subproblem, NEVER));
    verdicts.add(verdict);
  }
  expect(verdicts.size).toBe(2);
});
