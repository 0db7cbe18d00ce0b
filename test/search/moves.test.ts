import { describe, expect, it } from 'vitest';
import { generateLeague } from '../../bench/generate.ts';
import { Graft } from '../../lib/search/graft.ts';
import { listAt } from '../../lib/search/lists.ts';
import { LocalSearch } from '../../lib/search/local-search.ts';
import { Moves } from '../../lib/search/moves.ts';
import { leagueOf } from '../support/leagues.ts';
import { benchFor, solvableBenches } from './support.ts';

const ONES = [1, 1, 1, 1, 1, 1, 1, 1];

/** Each says whether it changed the schedule. */
const MOVES = {
  shift(moves, { event, slot, allowance }) {
    if (!moves.isFree(event, slot) || moves.price(event, slot) > allowance) return false;
    moves.shift(event, slot);
    return true;
  },
  displace: (moves, { event, slot, allowance }) => !moves.isFree(event, slot) && moves.displace(event, slot, allowance),
  movePair: (moves, { event, partner, slot, allowance }) =>
    partner !== undefined && moves.movePair(event, partner, slot, allowance),
};

describe.each(Object.keys(MOVES))('%s', (name) => {
  it('keeps the schedule valid and the score true, stays within its allowance, or changes nothing', () => {
    let made = 0;
    for (const { problem, score, random, verdict } of solvableBenches(120)) {
      const moves = new Moves(score, random);
      const pick = (items) => items[random.below(items.length)];
      for (let step = 0; step < 6 * problem.movable.length; step++) {
        const before = { cost: score.cost, slots: score.board.slotOf.slice() };
        const event = pick(problem.movable);
        const slot = pick(listAt(problem.rules.domain, event).filter((each) => each !== before.slots[event]));
        const offer = { event, slot, partner: pick(listAt(problem.partners, event)), allowance: random.below(60) };
        if (MOVES[name](moves, offer)) {
          made++;
          expect(score.board.slotOf[event]).toBe(slot);
          expect(score.cost).toBeLessThanOrEqual(before.cost + offer.allowance);
        } else expect(score.board.slotOf).toEqual(before.slots);
        expect(verdict(score.board.slotOf)).toEqual({ broken: [], cost: score.cost });
      }
    }
    expect(made).toBeGreaterThan(20);
  });
});

const THREE_FULL_SLOTS = `Game slots:
MO, 8:00, 1, 0
MO, 9:00, 1, 0
MO, 10:00, 1, 0
Games:
A U10 DIV 01
B U10 DIV 01
C U10 DIV 01
Unwanted:
B U10 DIV 01, MO, 8:00
Preferences:
MO, 9:00, A U10 DIV 01, 5`;

it('rotates three events through three full slots in one chain', () => {
  const { score, random } = benchFor(leagueOf(THREE_FULL_SLOTS), ONES);
  score.reset([0, 1, 2]);
  expect(new Moves(score, random).displace(0, 1, 0)).toBe(true);
  expect([...score.board.slotOf]).toEqual([1, 2, 0]);
});

const TWO_QUARRELS = `Game slots:
MO, 8:00, 4, 0
MO, 9:00, 4, 0
Games:
A U10 DIV 01
B U10 DIV 01
C U10 DIV 01
D U10 DIV 01
Not compatible:
A U10 DIV 01, B U10 DIV 01
C U10 DIV 01, D U10 DIV 01
Preferences:
MO, 8:00, A U10 DIV 01, 5
MO, 8:00, B U10 DIV 01, 3
MO, 8:00, C U10 DIV 01, 7
MO, 8:00, D U10 DIV 01, 2`;

describe('a graft', () => {
  it('takes the group that the donor does better, and leaves the one it does worse', () => {
    const { score, random } = benchFor(leagueOf(TWO_QUARRELS), ONES);
    score.reset([0, 1, 1, 0]);
    score.tolls.open(new Float64Array(2));
    new Graft(score, random).takeFrom(Uint16Array.of(1, 0, 0, 1));
    expect([...score.board.slotOf]).toEqual([0, 1, 0, 1]);
  });

  it('does not drag a child back toward a poor parent, on a league whose groups are too large to pass on', () => {
    const league = leagueOf(generateLeague({ events: 1000, tight: true, seed: 2 }));
    const { workshop, score, verdict } = benchFor(league, [1, 1, 1, 1, 10, 10, 10, 10]);
    const parent = workshop.grow(undefined, []);
    const [alone, child] = [[], [parent]].map((donors) => {
      score.reset(parent.slots);
      return new LocalSearch(workshop).improve({ sweeps: 200, from: 0, donors });
    });
    expect(verdict(child.slots)).toEqual({ broken: [], cost: child.cost });
    expect(child.cost).toBeLessThan(1.01 * alone.cost);
  });

  it('makes no clash, never raises the cost, and keeps the score true', () => {
    let lowered = 0;
    for (const { problem, workshop, score, random, verdict } of solvableBenches(120)) {
      const first = workshop.grow(undefined, []);
      const donor = new LocalSearch(workshop).descend();
      score.reset(first.slots);
      score.tolls.open(new Float64Array(problem.rules.slotCount));
      new Graft(score, random).takeFrom(donor.slots);
      const { broken, cost } = verdict(score.board.slotOf);
      expect(broken.filter((rule) => rule !== 'capacity')).toEqual([]);
      expect(score.cost).toBe(cost);
      expect(cost).toBeLessThanOrEqual(first.cost);
      if (cost < first.cost) lowered++;
    }
    expect(lowered).toBeGreaterThan(10);
  });
});
