import type { EventIndex, League, SlotIndex } from '../league/league.ts';
import { overlap } from '../model/time.ts';
import type { ClashGraph, Rivals } from './clashes.ts';
import type { Facts } from './facts.ts';

/** The slots that are open to each event. */
export class Domains {
  /** 1 at `event * slotCount + slot` while the slot is open to the event. */
  readonly open: Uint8Array;
  readonly sizes: Int32Array;
  readonly slotCount: number;
  /** For an event, the events that closed some of its slots by having only one of their own. */
  readonly narrowedBy = new Map<EventIndex, EventIndex[]>();
  private readonly league: League;

  /** Applies the constraints that concern one event at a time. */
  constructor(league: League, { events, constraints }: Facts) {
    this.league = league;
    this.slotCount = league.slots.length;
    this.open = new Uint8Array(league.events.length * this.slotCount);
    this.sizes = new Int32Array(league.events.length);
    for (const kind of ['game', 'practice']) {
      const ofKind = Uint8Array.from(league.slots, (slot) => Number(slot.kind === kind));
      const size = ofKind.reduce((sum, isOpen) => sum + isOpen, 0);
      for (const event of events) {
        if (league.events[event].kind !== kind) continue;
        this.open.set(ofKind, event * this.slotCount);
        this.sizes[event] = size;
      }
    }
    for (let at = 0; at < constraints.length; at++) {
      const constraint = constraints[at];
      if (constraint.shape === 'barred') {
        for (const event of constraint.events) this.closeAll(event, constraint.slots);
      } else if (constraint.shape === 'pinned') {
        for (let slot = 0; slot < this.slotCount; slot++)
          if (slot !== constraint.slot) this.close(constraint.event, slot);
      }
    }
  }

  has(event: EventIndex, slot: SlotIndex): boolean {
    return this.open[event * this.slotCount + slot] === 1;
  }

  slotsOf(event: EventIndex): SlotIndex[] {
    const slots: SlotIndex[] = [];
    for (let slot = 0; slot < this.slotCount; slot++) if (this.has(event, slot)) slots.push(slot);
    return slots;
  }

  /** The slots that are open to any of the events. */
  slotsOfAny(events: readonly EventIndex[]): SlotIndex[] {
    const slots: SlotIndex[] = [];
    for (let slot = 0; slot < this.slotCount; slot++) {
      if (events.some((event) => this.has(event, slot))) slots.push(slot);
    }
    return slots;
  }

  /** An event with one slot left closes the slots that overlap it to its rivals, and so on in turn. */
  propagate(events: readonly EventIndex[], graph: ClashGraph): this {
    const { slots } = this.league;
    const forced = events.filter((event) => this.sizes[event] === 1);
    const overlapping: SlotIndex[][] = [];
    // Many events of one side may be forced into one slot; the first says all there is to say to the other side.
    const told: Set<Rivals>[] = [];
    for (const event of forced) {
      if (this.sizes[event] === 0) break;
      const slot = this.open.indexOf(1, event * this.slotCount) - event * this.slotCount;
      overlapping[slot] ??= slots.filter((other) => overlap(other, slots[slot])).map((other) => other.index);
      told[slot] ??= new Set();
      for (const rivals of graph[event]) {
        if (told[slot].has(rivals)) continue;
        told[slot].add(rivals);
        for (const rival of rivals) {
          if (rival === event || !this.closeAll(rival, overlapping[slot])) continue;
          this.narrowedBy.set(rival, [...(this.narrowedBy.get(rival) ?? []), event]);
          if (this.sizes[rival] === 0) return this;
          if (this.sizes[rival] === 1) forced.push(rival);
        }
      }
    }
    return this;
  }

  private close(event: EventIndex, slot: SlotIndex): void {
    this.sizes[event] -= this.open[event * this.slotCount + slot];
    this.open[event * this.slotCount + slot] = 0;
  }

  /** Returns whether any of the slots was open. */
  private closeAll(event: EventIndex, slots: readonly SlotIndex[]): boolean {
    const before = this.sizes[event];
    for (let at = 0; at < slots.length; at++) this.close(event, slots[at]);
    return this.sizes[event] < before;
  }
}
