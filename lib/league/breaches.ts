import { groupBy } from '../model/collections.ts';
import { overlap } from '../model/time.ts';
import type { Across, Apart, Barred, Constraint } from './constraint.ts';
import { type EventIndex, type League, type Schedule, type SlotIndex, UNPLACED } from './league.ts';

/** A constraint that a schedule breaks, narrowed to the events that break it. */
export interface Breach {
  readonly constraint: Constraint;
  readonly events: readonly EventIndex[];
}

/** The events that a constraint names. */
export function eventsOf(constraint: Constraint): readonly EventIndex[] {
  switch (constraint.shape) {
    case 'capacity':
      return [];
    case 'pinned':
      return [constraint.event];
    case 'across':
      return [...constraint.left, ...constraint.right];
    default:
      return constraint.events;
  }
}

function bySlot(events: readonly EventIndex[], schedule: Schedule): Map<SlotIndex, EventIndex[]> {
  const groups = groupBy(events, (event) => schedule[event]);
  groups.delete(UNPLACED);
  return groups;
}

function clash(league: League, a: SlotIndex, b: SlotIndex): boolean {
  return a !== UNPLACED && b !== UNPLACED && overlap(league.slots[a], league.slots[b]);
}

function findBarred(schedule: Schedule, constraint: Barred, found: Breach[]): void {
  const slots = new Set(constraint.slots);
  for (const event of constraint.events) {
    if (!slots.has(schedule[event])) continue;
    found.push({ constraint: { ...constraint, events: [event], slots: [schedule[event]] }, events: [event] });
  }
}

function findApart(league: League, schedule: Schedule, constraint: Apart, found: Breach[]): void {
  const { events } = constraint;
  if (events.length === 2) {
    if (clash(league, schedule[events[0]], schedule[events[1]])) found.push({ constraint, events });
    return;
  }
  const report = (clashing: EventIndex[]): void => {
    found.push({ constraint: { ...constraint, events: clashing }, events: clashing });
  };
  const groups = [...bySlot(events, schedule)];
  groups.forEach(([slot, here], position) => {
    if (here.length > 1) report(here);
    for (let later = position + 1; later < groups.length; later++) {
      if (clash(league, slot, groups[later][0])) report([...here, ...groups[later][1]]);
    }
  });
}

function findAcross(league: League, schedule: Schedule, constraint: Across, found: Breach[]): void {
  const rightGroups = bySlot(constraint.right, schedule);
  for (const [slot, left] of bySlot(constraint.left, schedule)) {
    for (const [other, right] of rightGroups) {
      if (!clash(league, slot, other)) continue;
      found.push({ constraint: { ...constraint, left, right }, events: [...left, ...right] });
    }
  }
}

/**
 * Where the placed events break the constraints. Events of a group that share a slot are one breach,
 * so the list does not grow with the square of the group.
 */
export function breachesOf(league: League, schedule: Schedule, constraints: readonly Constraint[]): Breach[] {
  const occupants = bySlot(
    league.events.map((event) => event.index),
    schedule,
  );
  const found: Breach[] = [];
  for (const constraint of constraints) {
    switch (constraint.shape) {
      case 'capacity': {
        const events = occupants.get(constraint.slot) ?? [];
        if (events.length > league.slots[constraint.slot].max) found.push({ constraint, events });
        break;
      }
      case 'pinned': {
        const slot = schedule[constraint.event];
        if (slot !== UNPLACED && slot !== constraint.slot) found.push({ constraint, events: [constraint.event] });
        break;
      }
      case 'barred':
        findBarred(schedule, constraint, found);
        break;
      case 'apart':
        findApart(league, schedule, constraint, found);
        break;
      case 'across':
        findAcross(league, schedule, constraint, found);
        break;
    }
  }
  return found;
}
