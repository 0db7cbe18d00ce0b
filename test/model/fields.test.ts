// The terms are meant for more than leagues. Here they hold sessions on fields that split, with no help from `league`.
import { describe, expect, it } from 'vitest';
import { evaluate } from '../../lib/model/evaluate.ts';
import { createModel, OVERLAP } from '../../lib/model/model.ts';
import { alternativesFor } from '../../lib/model/moves.ts';
import { quickBound, tightenBound } from '../../lib/proof/bound/lower-bound.ts';
import { evolveIsland, newIsland } from '../../lib/search/island.ts';
import { compileTables } from '../../lib/search/tables/compile.ts';
import { bruteForce } from '../support/brute-force.ts';

const LEFT_OUT = { kind: 'hour', day: 'none', weekdays: 0, start: 0, end: 0 };
const placed = (holds) => (a, b) => a !== LEFT_OUT && b !== LEFT_OUT && holds(a, b);
const sameDay = (a, b) => a.weekdays === b.weekdays;
const RELATIONS = {
  sameDay: placed(sameDay),
  noTimeToTravel: placed((a, b) =>
    OVERLAP.holds(...[a, b].map((each) => ({ ...each, end: each.end + (a.field === b.field ? 0 : 15) }))),
  ),
  startTogether: placed((a, b) => sameDay(a, b) && a.start === b.start && a.field === b.field),
  nextDay: placed((a, b) => a.weekdays === 2 * b.weekdays || b.weekdays === 2 * a.weekdays),
  otherStart: placed((a, b) => a.start !== b.start),
};

/** Team A has sessions 0 and 1. Team B, with the same coach, has session 2. Team C has 3, and wants to be with A. */
function clubModel({ fields, days, starts }) {
  const range = (count) => [...Array(count).keys()];
  const placements = range(fields * days * starts * 2).map((at) => {
    const [half, step] = [at % 2, (at >> 1) % starts];
    const [day, field] = [Math.floor(at / 2 / starts) % days, Math.floor(at / 2 / starts / days)];
    const start = 17 * 60 + 30 * step;
    return { kind: 'hour', day: `D${day}`, weekdays: 1 << day, start, end: start + 60, field, half };
  });
  placements.push(LEFT_OUT);
  const where = (test) => [...placements.keys()].filter((at) => test(placements[at]));
  const term = (name, rest) => ({ rule: { name }, line: undefined, ...rest });
  const unary = (name, events, test, rest) => term(name, { type: 'unary', events, placements: where(test), ...rest });
  const related = (name, relation, events, rest) =>
    term(name, { type: 'relation', relation: { name: relation, holds: RELATIONS[relation] }, events, ...rest });
  // One resource for each half of a field and each half hour, used by that start and the one before it.
  const doubleBooking = placements.flatMap(({ start }, at) =>
    start > 17 * 60 ? term('double booking', { type: 'load', placements: [at - 2, at], limit: 1 }) : [],
  );
  return createModel({
    events: ['A 1', 'A 2', 'B 1', 'C 1'].map((id, line) => ({ id, kind: 'hour', line })),
    placements,
    constraints: [
      ...doubleBooking,
      related('one a day', 'sameDay', [0, 1]),
      related('coach', 'noTimeToTravel', [0, 1], { others: [2] }),
      unary('never', [2], ({ day }) => day === 'D1'),
    ],
    penalties: [
      unary('leftOut', [0, 1, 2, 3], (each) => each === LEFT_OUT, { cost: 1000 }),
      // Ranked choices of weight 10 and 4: missing the first costs their difference, and missing both the rest.
      unary('preference', [2], ({ start, field }) => start === 17 * 60 && field === 0, { wanted: true, cost: 6 }),
      unary('preference', [2], ({ field }) => field === 0, { wanted: true, cost: 4 }),
      related('together', 'startTogether', [3], { others: [0, 1], wanted: true, cost: 7 }),
      related('spacing', 'nextDay', [0, 1], { cost: 10 }),
      related('routine', 'otherStart', [0, 1], { cost: 3 }),
    ],
    parts: ['leftOut', 'preference', 'together', 'spacing', 'routine'],
  });
}

describe('sessions on fields', () => {
  const model = clubModel({ fields: 2, days: 2, starts: 3 });
  const at = (field, day, step, half = 0) => ((field * 2 + day) * 3 + step) * 2 + half;
  const broken = (schedule) => evaluate(model, schedule).violations.map(({ term }) => term.rule.name);

  it('break the rules that a person would say they do', () => {
    expect(broken([at(0, 0, 2), at(0, 1, 2), at(0, 0, 0), at(0, 0, 2, 1)])).toEqual([]);
    expect(broken([at(0, 0, 2), at(0, 1, 2), at(0, 0, 0), at(0, 1, 1)])).toEqual(['double booking']);
    expect(broken([at(1, 0, 2), at(0, 1, 2), at(0, 0, 0), at(0, 0, 2)])).toEqual(['coach']);
    expect(broken([at(0, 0, 0), at(0, 0, 2), at(0, 1, 0), at(1, 0, 2)])).toEqual(['one a day', 'never']);
  });

  it('are priced part by part', () => {
    const { breakdown } = evaluate(model, [at(0, 0, 0), at(0, 1, 1), at(0, 0, 2), model.placements.length - 1]);
    expect(breakdown).toEqual({ leftOut: 1000, preference: 6, together: 7, spacing: 10, routine: 3 });
  });

  it('are searched and bounded as a league is', async () => {
    const small = clubModel({ fields: 1, days: 2, starts: 3 });
    const task = { model: compileTables(small), strategy: 'hybrid', seed: 1 };
    const batch = { round: 1, untilGeneration: 20, goal: 0, migrants: [] };
    const { best } = evolveIsland(task, newIsland(task, 0), batch, () => false);
    const { penalty } = bruteForce(small);
    expect(evaluate(small, best.schedule)).toMatchObject({ violations: [], penalty });
    expect(quickBound(small)).toBeLessThan(penalty);
    expect(await tightenBound(small, { shouldStop: () => false, incumbent: () => penalty })).toBe(penalty);
  });

  it('are checked and explained with 10,000 placements each', () => {
    const large = clubModel({ fields: 100, days: 5, starts: 10 });
    const schedule = [4, 44, 0, 5];
    expect(evaluate(large, schedule)).toMatchObject({ violations: [], penalty: 0 });
    const alternatives = alternativesFor(large, schedule, 2);
    expect(alternatives).toHaveLength(10_000);
    const barred = alternatives.filter(({ obstacles }) =>
      obstacles.some((each) => each.constraint.rule.name === 'never'),
    );
    expect(barred).toHaveLength(2000);
  });
});
