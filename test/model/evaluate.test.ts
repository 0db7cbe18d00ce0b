import { expect, it } from 'vitest';
import { modelOf } from '../../lib/league/rules/index.ts';
import { evaluate, unitOf, worstPenalty } from '../../lib/model/evaluate.ts';
import { candidatesOf, UNPLACED } from '../../lib/model/model.ts';
import { alternativesFor } from '../../lib/model/moves.ts';
import { itemise } from '../../lib/report/findings.ts';
import { isValid, plainPenalty, validSchedules } from '../support/brute-force.ts';
import { dice, tinyLeague } from '../support/tiny-league.ts';
import { tinyModels } from '../support/tiny-models.ts';

it('accepts exactly the schedules that brute force does, prices them alike, and itemises their whole penalty', () => {
  const rulesBroken = new Set<string>();
  for (const { name, seed, model } of tinyModels(200, 5)) {
    const roll = dice(seed);
    for (let trial = 0; trial < 20; trial++) {
      const schedule = model.events.map(
        (_, event) => candidatesOf(model, event)[roll(candidatesOf(model, event).length)],
      );
      const { violations, penalty } = evaluate(model, schedule);
      expect(violations.length === 0, name).toBe(isValid(model, schedule));
      expect(penalty, name).toBe(plainPenalty(model, schedule));
      expect(itemise(model, schedule).reduce((sum, { cost }) => sum + cost, 0)).toBe(penalty);
      expect(penalty % unitOf(model)).toBe(0);
      expect(penalty).toBeLessThanOrEqual(worstPenalty(model));
      for (const { term } of violations) rulesBroken.add(term.rule.name);
    }
  }
  // A league's ten rules, and the free-form models' three.
  expect(rulesBroken.size).toBe(13);
});

it.each([UNPLACED, 999])('rejects %i as a placement', (placement) => {
  const model = modelOf(tinyLeague(1));
  const { unplaced, violations } = evaluate(
    model,
    model.events.map(() => placement),
  );
  expect([unplaced, violations]).toEqual([[...model.events.keys()], []]);
});

it('prices and permits each move and swap as evaluating the changed schedule does', () => {
  const seen = { moves: 0, swaps: 0, forbidden: 0 };
  for (const { name, model } of tinyModels(300)) {
    const [schedule] = validSchedules(model);
    if (!schedule) continue;
    const changeOf = (changed: Int32Array) => {
      const { violations, penalty } = evaluate(model, changed);
      return violations.length > 0 ? undefined : penalty - evaluate(model, schedule).penalty;
    };
    for (const event of model.events.keys()) {
      for (const { placement, move, swap } of alternativesFor(model, schedule, event)) {
        const moved = schedule.with(event, placement);
        const swaps = [...model.events.keys()]
          .filter((other) => schedule[other] === placement)
          .flatMap((other) => changeOf(moved.with(other, schedule[event])) ?? []);
        expect(move?.change, name).toBe(changeOf(moved));
        expect(swap?.change, name).toBe(swaps.length > 0 ? Math.min(...swaps) : undefined);
        seen[move ? 'moves' : swap ? 'swaps' : 'forbidden']++;
      }
    }
  }
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(50);
});
