import { overlap } from '../model/time.ts';
import { eventsOf } from './breaches.ts';
import type { Capacity, Constraint } from './constraint.ts';
import type { Draft } from './draft.ts';
import { type EventIndex, type League, type SlotIndex, UNPLACED } from './league.ts';

/** A constraint that an event would break in some slot, and the other events that it would break it with. */
export interface Obstacle {
  readonly constraint: Constraint;
  readonly others: readonly EventIndex[];
}

/** Answers "what keeps this event out of that slot?" for a draft as it stands, looking only at that event. */
export class Obstacles {
  private readonly league: League;
  private readonly draft: Draft;
  private readonly capacities = new Map<SlotIndex, Capacity>();
  private readonly concerning = new Map<EventIndex, Constraint[]>();

  constructor(league: League, constraints: readonly Constraint[], draft: Draft) {
    this.league = league;
    this.draft = draft;
    for (const constraint of constraints) {
      if (constraint.shape === 'capacity') this.capacities.set(constraint.slot, constraint);
      for (const event of eventsOf(constraint)) {
        const list = this.concerning.get(event);
        if (list) list.push(constraint);
        else this.concerning.set(event, [constraint]);
      }
    }
  }

  /** What the event would break in the slot, with every other event where it is. */
  against(event: EventIndex, slot: SlotIndex): Obstacle[] {
    const found = this.apartFromCapacity(event, slot);
    const constraint = this.capacities.get(slot);
    const taken = this.draft.countIn(slot) - Number(this.draft.slotOf(event) === slot);
    if (constraint && taken >= this.league.slots[slot].max) {
      found.push({ constraint, others: this.draft.eventsIn(slot).filter((other) => other !== event) });
    }
    return found;
  }

  /** The same for a swap, which leaves every slot as full as it was. */
  apartFromCapacity(event: EventIndex, slot: SlotIndex): Obstacle[] {
    const found: Obstacle[] = [];
    for (const constraint of this.concerning.get(event) ?? []) {
      const others = this.brokenWith(constraint, event, slot);
      if (others) found.push({ constraint, others });
    }
    return found;
  }

  private brokenWith(constraint: Constraint, event: EventIndex, slot: SlotIndex): EventIndex[] | undefined {
    switch (constraint.shape) {
      case 'capacity':
        return undefined;
      case 'barred':
        return constraint.slots.includes(slot) ? [] : undefined;
      case 'pinned':
        return constraint.slot === slot ? undefined : [];
      case 'apart':
        return this.overlapping(constraint.events, event, slot);
      case 'across':
        return this.overlapping(constraint.left.includes(event) ? constraint.right : constraint.left, event, slot);
    }
  }

  private overlapping(rivals: readonly EventIndex[], event: EventIndex, slot: SlotIndex): EventIndex[] | undefined {
    const { slots } = this.league;
    const others = rivals.filter(
      (rival) =>
        rival !== event &&
        this.draft.slotOf(rival) !== UNPLACED &&
        overlap(slots[slot], slots[this.draft.slotOf(rival)]),
    );
    return others.length > 0 ? others : undefined;
  }
}
