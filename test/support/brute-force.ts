import type { Constraint, Decide } from '../../lib/league/constraint.ts';
import { judge } from '../../lib/league/judge.ts';
import { type EventIndex, type League, UNPLACED } from '../../lib/league/league.ts';
import { constraintsOf } from '../../lib/league/rules/index.ts';
import type { Weights } from '../../lib/league/weights.ts';
import { overlap } from '../../lib/model/time.ts';

/** Written apart from the product's own checks, and as plainly as can be. */
function holds(league: League, schedule: Int32Array, constraint: Constraint): boolean {
  const clash = (a: EventIndex, b: EventIndex): boolean =>
    a !== b &&
    schedule[a] !== UNPLACED &&
    schedule[b] !== UNPLACED &&
    overlap(league.slots[schedule[a]], league.slots[schedule[b]]);
  switch (constraint.shape) {
    case 'capacity':
      return schedule.filter((slot) => slot === constraint.slot).length <= league.slots[constraint.slot].max;
    case 'barred':
      return constraint.events.every((event) => !constraint.slots.includes(schedule[event]));
    case 'pinned':
      return schedule[constraint.event] === UNPLACED || schedule[constraint.event] === constraint.slot;
    case 'apart':
      return !constraint.events.some((a) => constraint.events.some((b) => clash(a, b)));
    case 'across':
      return !constraint.left.some((a) => constraint.right.some((b) => clash(a, b)));
  }
}

/** Every valid way to place `events`, with the league's other events left out. */
export function* validSchedules(
  league: League,
  events: readonly EventIndex[] = league.events.map((event) => event.index),
  constraints: readonly Constraint[] = constraintsOf(league),
): Generator<Int32Array> {
  const schedule = new Int32Array(league.events.length).fill(UNPLACED);
  function* place(depth: number): Generator<Int32Array> {
    if (depth === events.length) {
      yield schedule.slice();
      return;
    }
    const event = events[depth];
    for (const slot of league.slots.filter(({ kind }) => kind === league.events[event].kind)) {
      schedule[event] = slot.index;
      if (constraints.every((constraint) => holds(league, schedule, constraint))) yield* place(depth + 1);
    }
    schedule[event] = UNPLACED;
  }
  yield* place(0);
}

/** The best schedule and its penalty; undefined when the league has none. */
export function bruteForce(league: League, weights: Weights): { penalty: number; schedule: Int32Array } | undefined {
  let best: { penalty: number; schedule: Int32Array } | undefined;
  for (const schedule of validSchedules(league)) {
    const { penalty } = judge(league, schedule, weights, []);
    if (!best || penalty < best.penalty) best = { penalty, schedule };
  }
  return best;
}

export const bruteDecide: Decide = (league, events, constraints, _shouldStop, onPlaced) => {
  const [schedule] = validSchedules(league, events, constraints);
  if (!schedule) return 'impossible';
  onPlaced?.(schedule);
  return 'possible';
};
