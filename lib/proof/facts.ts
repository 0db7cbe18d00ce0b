import type { Constraint } from '../league/constraint.ts';
import type { EventIndex, League } from '../league/league.ts';
import { indicesOf } from '../model/collections.ts';

/** Some of a league's events, each of which needs a slot, and constraints that name no other event. */
export interface Facts {
  readonly events: readonly EventIndex[];
  readonly constraints: readonly Constraint[];
}

export function allFacts(league: League, constraints: readonly Constraint[]): Facts {
  return { events: indicesOf(league.events), constraints };
}

/** The constraint over the kept events alone; undefined when that demands nothing. */
function narrow(constraint: Constraint, isKept: (event: EventIndex) => boolean): Constraint | undefined {
  switch (constraint.shape) {
    case 'capacity':
      return constraint;
    case 'pinned':
      return isKept(constraint.event) ? constraint : undefined;
    case 'across': {
      if (constraint.left.every(isKept) && constraint.right.every(isKept)) return constraint;
      const [left, right] = [constraint.left.filter(isKept), constraint.right.filter(isKept)];
      return left.length > 0 && right.length > 0 ? { ...constraint, left, right } : undefined;
    }
    default: {
      if (constraint.events.every(isKept)) return constraint;
      const events = constraint.events.filter(isKept);
      return events.length >= (constraint.shape === 'apart' ? 2 : 1) ? { ...constraint, events } : undefined;
    }
  }
}

/** The facts about `events` alone. A constraint that loses no event stays the same object. */
export function factsAbout(events: Iterable<EventIndex>, constraints: readonly Constraint[]): Facts {
  const kept = new Set(events);
  const isKept = (event: EventIndex): boolean => kept.has(event);
  return {
    events: [...kept].sort((a, b) => a - b),
    constraints: constraints.map((each) => narrow(each, isKept)).filter((each) => each !== undefined),
  };
}

/** The most that each slot holds under these constraints: infinite where none of them says. */
export function capacitiesOf(league: League, constraints: readonly Constraint[]): number[] {
  const capacities = league.slots.map(() => Number.POSITIVE_INFINITY);
  for (const constraint of constraints) {
    if (constraint.shape === 'capacity') capacities[constraint.slot] = league.slots[constraint.slot].max;
  }
  return capacities;
}
