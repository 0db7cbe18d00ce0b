import { describe, expect, it } from 'vitest';
import { UNPLACED } from '../../lib/league/league.ts';
import { constraintsOf } from '../../lib/league/rules/index.ts';
import { decide } from '../../lib/search/decide.ts';
import { compileHardRules } from '../../lib/search/hard-rules.ts';
import { OrTree } from '../../lib/search/or-tree.ts';
import { Random } from '../../lib/search/random.ts';
import { bruteDecide, validSchedules } from '../support/brute-force.ts';
import { leagueOf } from '../support/leagues.ts';
import { dice, tinyLeague } from '../support/tiny-league.ts';
import { bigTierLeague, firstSchedule, NEVER, seeds, solvableBenches } from './support.ts';

function descend(league, descent = {}) {
  const tree = new OrTree(compileHardRules(league, constraintsOf(league)), new Random(1));
  const hint = league.events.map(() => UNPLACED);
  const outcome = tree.search({ hint, unlike: [], patience: Number.POSITIVE_INFINITY, shouldStop: NEVER, ...descent });
  return { outcome, schedule: tree.slotOf };
}

describe('the or-tree', () => {
  it('finds every valid schedule of a tiny league, and no other, before it is exhausted', () => {
    for (const league of seeds(200).map((seed) => tinyLeague(seed, 5))) {
      const unlike = [];
      for (let next = descend(league); next.outcome === 'found'; next = descend(league, { unlike }))
        unlike.push(next.schedule);
      expect(unlike.map(String).sort()).toEqual([...validSchedules(league)].map(String).sort());
    }
  });

  it('follows a valid hint to the letter', () => {
    for (const bench of solvableBenches(40)) {
      const hint = firstSchedule(bench).slots;
      expect([...descend(bench.league, { hint }).schedule]).toEqual([...hint]);
    }
  });

  it('proves two large groups inseparable when they are', () => {
    const league = bigTierLeague(20, ['MO, 8:30']);
    expect(descend(league).outcome).toBe('exhausted');
  });

  it('gives up, and claims no proof, when its patience or its time runs out', () => {
    const numbers = seeds(12).map((at) => at + 10);
    const slots = numbers.slice(1).map((hour) => `MO, ${hour}:00, 1, 0`);
    const league = leagueOf(['Game slots:', ...slots, 'Games:', ...numbers.map((n) => `A U10 DIV ${n}`)].join('\n'));
    expect(descend(league, { patience: 100 }).outcome).toBe('gave up');
    expect(descend(league, { shouldStop: () => true }).outcome).toBe('gave up');
  });
});

it('decides any part of a tiny league as brute force does', () => {
  const verdicts = new Set();
  for (const seed of seeds(400)) {
    const [league, roll] = [tinyLeague(seed), dice(seed)];
    const events = league.events.map(({ index }) => index).filter(() => roll(5) > 0);
    const constraints = constraintsOf(league).filter(() => roll(8) > 0);
    const verdict = decide(league, events, constraints, NEVER);
    expect(verdict, `seed ${seed}`).toBe(bruteDecide(league, events, constraints, NEVER));
    verdicts.add(verdict);
  }
  expect(verdicts.size).toBe(2);
});
