import type { Problem } from './problem.ts';
import type { Random } from './random.ts';

/** A parent's schedule with a few events changed. It may break rules: the or-tree repairs it. */
export interface Draft {
  readonly slots: Uint16Array;
  readonly changed: readonly number[];
}

const DRAWS = 20;

/** The paper's Mutate: an event takes the slot of another event of its kind. */
export function mutate(problem: Problem, parent: Uint16Array, random: Random): Draft {
  const [event, other] = twoOfAKind(problem, parent, random);
  const slots = parent.slice();
  slots[event] = parent[other];
  return { slots, changed: [event] };
}

/** The paper's SwapMutate: two events of one kind trade slots. */
export function swapMutate(problem: Problem, parent: Uint16Array, random: Random): Draft {
  const [event, other] = twoOfAKind(problem, parent, random);
  const slots = parent.slice();
  slots[event] = parent[other];
  slots[other] = parent[event];
  return { slots, changed: [event, other] };
}

/** The paper's Crossover: each parent with one event where the other parent has it. The parents differ. */
export function crossOneEvent(first: Uint16Array, second: Uint16Array, random: Random): [Draft, Draft] {
  const differing = [...first.keys()].filter((event) => first[event] !== second[event]);
  const event = differing[random.below(differing.length)];
  return [
    { slots: first.with(event, second[event]), changed: [event] },
    { slots: second.with(event, first[event]), changed: [event] },
  ];
}

/**
 * Two events of one kind in different slots, of which the first may take the second's. When a few draws find none,
 * it is one event twice: the draft is then its parent, and the repair moves on to the next valid schedule.
 */
function twoOfAKind({ movable, rules }: Problem, slots: Uint16Array, random: Random): [number, number] {
  for (let draw = 0; draw < DRAWS && movable.length > 0; draw++) {
    const event = movable[random.below(movable.length)];
    const other = random.below(rules.eventCount);
    const fits = rules.kindOf[event] === rules.kindOf[other] && rules.allowed[rules.row[event] + slots[other]];
    if (fits && slots[event] !== slots[other]) return [event, other];
  }
  return [0, 0];
}
