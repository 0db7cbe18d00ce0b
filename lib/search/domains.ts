import { UNPLACED } from '../league/league.ts';
import type { HardRules } from './hard-rules.ts';
import { lengthAt } from './lists.ts';
import type { Random } from './random.ts';

const NONE = -1;

/** Among equally constrained events this many are compared, so that choosing one does not grow with the league. */
const TIES_COMPARED = 24;

/** Forward checking for the or-tree: the slots still open to each event, and the waiting events by how many they have. */
export class Domains {
  readonly slotOf: Int32Array;
  private readonly rules: HardRules;
  private readonly load: Int32Array;
  /** By cell: how many reasons close the slot to the event. For a hub, how many members overlap the slot. */
  private readonly closed: Int32Array;
  private readonly openCount: Int32Array;
  /** Breaks ties: an event's rivals, and the dead ends it has met. */
  private readonly trouble: Int32Array;
  // One doubly linked list of waiting events for each number of open slots.
  private readonly head: Int32Array;
  private readonly next: Int32Array;
  private readonly previous: Int32Array;

  constructor(rules: HardRules) {
    const perEvent = (): Int32Array => new Int32Array(rules.eventCount);
    this.rules = rules;
    this.slotOf = perEvent();
    this.load = new Int32Array(rules.slotCount);
    this.closed = new Int32Array(rules.cellCount);
    this.openCount = perEvent();
    this.trouble = perEvent();
    this.head = new Int32Array(rules.slotCount + 1);
    this.next = perEvent();
    this.previous = perEvent();
  }

  reset(random: Random): void {
    const { domain, rivals } = this.rules;
    this.slotOf.fill(UNPLACED);
    this.load.fill(0);
    this.head.fill(NONE);
    this.closed.fill(0);
    for (const event of random.shuffle(this.slotOf.map((_, index) => index))) {
      this.openCount[event] = lengthAt(domain, event);
      this.trouble[event] = rivals.start[event * 2 + 2] - rivals.start[event * 2];
      this.enlist(event);
    }
  }

  isOpen(event: number, slot: number): boolean {
    const cell = this.rules.row[event] + slot;
    return this.rules.allowed[cell] === 1 && this.closed[cell] === 0;
  }

  /** A waiting event with the fewest open slots. There must be one. */
  mostConstrained(): number {
    let size = 0;
    while (this.head[size] === NONE) size++;
    let chosen = this.head[size];
    for (let event = chosen, seen = 0; event !== NONE && seen < TIES_COMPARED; event = this.next[event], seen++) {
      if (this.trouble[event] > this.trouble[chosen]) chosen = event;
    }
    return chosen;
  }

  blame(event: number): void {
    this.trouble[event]++;
  }

  assign(event: number, slot: number): void {
    this.delist(event);
    this.slotOf[event] = slot;
    if (++this.load[slot] === this.rules.capacity[slot]) this.closeToAll(slot, 1);
    this.closeToRivals(event, slot, 1);
  }

  unassign(event: number): void {
    const slot = this.slotOf[event];
    this.closeToRivals(event, slot, -1);
    if (this.load[slot]-- === this.rules.capacity[slot]) this.closeToAll(slot, -1);
    this.slotOf[event] = UNPLACED;
    this.enlist(event);
  }

  private closeToAll(slot: number, change: number): void {
    const { eventCount, kindOf, slotKind } = this.rules;
    for (let event = 0; event < eventCount; event++) {
      if (kindOf[event] === slotKind[slot]) this.close(event, slot, change);
    }
  }

  private closeToRivals(event: number, slot: number, change: number): void {
    const { rivals, overlapping, eventCount } = this.rules;
    for (let kind = 0; kind < 2; kind++) {
      for (let at = overlapping.start[slot * 2 + kind]; at < overlapping.start[slot * 2 + kind + 1]; at++) {
        for (let index = rivals.start[event * 2 + kind]; index < rivals.start[event * 2 + kind + 1]; index++) {
          const rival = rivals.items[index];
          if (rival < eventCount) this.close(rival, overlapping.items[at], change);
          else this.closeThroughHub(rival, overlapping.items[at], change);
        }
      }
    }
  }

  /** Only a hub's first member in a slot, and its last, change anything for its readers. */
  private closeThroughHub(hub: number, slot: number, change: number): void {
    const { hubReaders, eventCount, kindOf, slotKind, row } = this.rules;
    if (!this.count(row[hub] + slot, change)) return;
    for (let at = hubReaders.start[hub - eventCount]; at < hubReaders.start[hub - eventCount + 1]; at++) {
      const reader = hubReaders.items[at];
      if (kindOf[reader] === slotKind[slot]) this.close(reader, slot, change);
    }
  }

  /** Assigned events are skipped. The stack undoes in reverse, so each is skipped both ways or neither. */
  private close(event: number, slot: number, change: number): void {
    const cell = this.rules.row[event] + slot;
    if (this.slotOf[event] !== UNPLACED || !this.rules.allowed[cell] || !this.count(cell, change)) return;
    this.delist(event);
    this.openCount[event] -= change;
    this.enlist(event);
  }

  /** Adds or removes a reason, and says whether the cell thereby closed or opened. */
  private count(cell: number, change: number): boolean {
    this.closed[cell] += change;
    return this.closed[cell] === (change > 0 ? 1 : 0);
  }

  private enlist(event: number): void {
    const first = this.head[this.openCount[event]];
    this.previous[event] = NONE;
    this.next[event] = first;
    if (first !== NONE) this.previous[first] = event;
    this.head[this.openCount[event]] = event;
  }

  private delist(event: number): void {
    const before = this.previous[event];
    const after = this.next[event];
    if (before === NONE) this.head[this.openCount[event]] = after;
    else this.next[before] = after;
    if (after !== NONE) this.previous[after] = before;
  }
}
