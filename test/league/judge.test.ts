import { expect, it } from 'vitest';
import { alternativesFor } from '../../lib/league/alternatives.ts';
import { itemise, judge } from '../../lib/league/judge.ts';
import { UNPLACED } from '../../lib/league/league.ts';
import { constraintsOf } from '../../lib/league/rules/index.ts';
import { validSchedules } from '../support/brute-force.ts';
import { dice, tinyLeague, tinyWeights } from '../support/tiny-league.ts';

it('accepts exactly the schedules that brute force does, and itemises their whole penalty', () => {
  const rulesBroken = new Set<string>();
  for (let seed = 0; seed < 200; seed++) {
    const [league, weights, roll] = [tinyLeague(seed, 5), tinyWeights(seed), dice(seed)];
    const valid = new Set([...validSchedules(league)].map(String));
    for (let trial = 0; trial < 20; trial++) {
      const schedule = league.events.map(({ kind }) => {
        const slots = league.slots.filter((slot) => slot.kind === kind);
        return slots[roll(slots.length)].index;
      });
      const { violations, penalty } = judge(league, schedule, weights);
      expect(violations.length === 0, `seed ${seed}`).toBe(valid.has(String(schedule)));
      expect(itemise(league, schedule, weights).reduce((sum, { cost }) => sum + cost, 0)).toBe(penalty);
      for (const { rule } of violations) rulesBroken.add(rule);
    }
  }
  expect(rulesBroken.size).toBe(9);
});

it.each([UNPLACED, 999])('rejects %i as a slot', (slot) => {
  const league = tinyLeague(1);
  const schedule = league.events.map(() => slot);
  const { violations } = judge(league, schedule, tinyWeights(1));
  expect(violations.map(({ rule }) => rule)).toEqual(league.events.map(() => 'placement'));
});

it('prices and permits each move and swap as judging the changed schedule does', () => {
  const seen = { moves: 0, swaps: 0, forbidden: 0 };
  for (let seed = 0; seed < 300; seed++) {
    const [league, weights] = [tinyLeague(seed), tinyWeights(seed)];
    const [schedule] = validSchedules(league);
    if (!schedule) continue;
    const changeOf = (changed: Int32Array) => {
      const { violations, penalty } = judge(league, changed, weights);
      return violations.length > 0 ? undefined : penalty - judge(league, schedule, weights).penalty;
    };
    for (const { index: event } of league.events) {
      for (const { slot, move, swap } of alternativesFor(league, constraintsOf(league), weights, schedule, event)) {
        const moved = schedule.with(event, slot);
        const swaps = league.events
          .filter(({ index }) => schedule[index] === slot)
          .flatMap(({ index }) => changeOf(moved.with(index, schedule[event])) ?? []);
        expect(move?.change, `seed ${seed}`).toBe(changeOf(moved));
        expect(swap?.change, `seed ${seed}`).toBe(swaps.length > 0 ? Math.min(...swaps) : undefined);
        seen[move ? 'moves' : swap ? 'swaps' : 'forbidden']++;
      }
    }
  }
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(50);
});
