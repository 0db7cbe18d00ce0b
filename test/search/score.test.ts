import { describe, expect, it } from 'vitest';
import { listAt } from '../../lib/search/lists.ts';
import { benchFor, bigTierLeague, solvableBenches } from './support.ts';

const CLASH_RULES = ['own practice', 'not compatible', 'senior games', 'showcase'];

/** Moves events at random, whatever rules that breaks, and shows each move to `observe`. */
function wander(observe) {
  for (const bench of solvableBenches(150)) {
    const { problem, score, random } = bench;
    for (let step = 0; step < 30 && problem.movable.length > 0; step++) {
      const event = problem.movable[random.below(problem.movable.length)];
      const slots = listAt(problem.rules.domain, event).filter((slot) => slot !== score.board.slotOf[event]);
      const slot = slots[random.below(slots.length)];
      const expected = score.cost + score.priceOfEntering(event, slot) - score.priceOfStaying(event);
      score.lift(event);
      score.place(event, slot);
      observe(bench, expected);
    }
  }
}

describe('the incremental score', () => {
  it('equals the full score after any moves, as each price foretold', () => {
    wander(({ score, verdict }, foretold) => {
      expect(score.cost).toBe(verdict(score.board.slotOf).cost);
      expect(score.cost).toBe(foretold);
    });
  });

  it('sees a clash or an overfull slot exactly when the rules do', () => {
    const seen = new Set();
    wander(({ score: { board, tolls }, verdict }) => {
      const { broken } = verdict(board.slotOf);
      const clashes = board.slotOf.some((slot, event) => board.clashes(event, slot) > 0);
      expect(clashes).toBe(broken.some((rule) => CLASH_RULES.includes(rule)));
      expect(tolls.excess > 0).toBe(broken.includes('capacity'));
      seen.add(`${clashes} ${tolls.excess > 0}`);
    });
    expect(seen.size).toBe(4);
  });
});

describe('compiling', () => {
  it('keeps the rule between two large groups linear in their size', () => {
    const { rules } = benchFor(bigTierLeague(2000), [1, 1, 1, 1, 1, 1, 1, 1]).problem;
    expect(rules.rivals.items.length).toBeLessThanOrEqual(2 * rules.eventCount);
  });

  it('gives the search the same numbers when every charge is a thousand times larger', () => {
    const [small, large] = [1, 1000].map((by) => benchFor(bigTierLeague(), [by, by, by, by, 2, 3, 5, 7]).problem);
    expect(large).toEqual({ ...small, unit: 1000 * small.unit });
  });
});
