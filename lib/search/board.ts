import { type Schedule, UNPLACED } from '../league/league.ts';
import type { HardRules } from './hard-rules.ts';

/**
 * A cell of the clash table counts rivals in its low half and sums their numbers in its high half.
 * Where the count is one, the sum names that rival at no further cost.
 */
export const COUNT_MASK = 0xffff;
export const NAME_SHIFT = 16;

/** A schedule in the making, valid or not, with tables that say in constant time what stands in an event's way. */
export class Board {
  readonly rules: HardRules;
  readonly slotOf: Int32Array;
  readonly load: Int32Array;
  /** By cell: the placed rivals of the event that overlap the slot. */
  readonly clashTable: Int32Array;
  readonly hasHubs: boolean;
  /** The events in each slot, from `firstOccupant[slot]`, in no order. */
  private readonly occupants: Uint16Array;
  private readonly firstOccupant: Int32Array;
  private readonly seatOf: Int32Array;
  /** `rules.rivals` with each event replaced by its row, which saves the hottest loop a look-up. */
  private readonly rivalRows: Int32Array;

  constructor(rules: HardRules) {
    this.rules = rules;
    this.slotOf = new Int32Array(rules.eventCount).fill(UNPLACED);
    this.load = new Int32Array(rules.slotCount);
    this.clashTable = new Int32Array(rules.cellCount);
    this.hasHubs = rules.hubsRead.items.length > 0;
    this.seatOf = new Int32Array(rules.eventCount);
    this.rivalRows = rules.rivals.items.map((rival) => rules.row[rival]);

    const eventsOfKind = [0, 0];
    for (const kind of rules.kindOf) eventsOfKind[kind]++;
    this.firstOccupant = new Int32Array(rules.slotCount + 1);
    for (let slot = 0; slot < rules.slotCount; slot++) {
      this.firstOccupant[slot + 1] = this.firstOccupant[slot] + eventsOfKind[rules.slotKind[slot]];
    }
    this.occupants = new Uint16Array(this.firstOccupant[rules.slotCount]);
  }

  /** How many placed events this one would clash with in the slot. */
  clashes(event: number, slot: number): number {
    const direct = this.clashTable[this.rules.row[event] + slot] & COUNT_MASK;
    return this.hasHubs ? direct + this.hubClashes(event, slot) : direct;
  }

  hubClashes(event: number, slot: number): number {
    const { hubsRead, row } = this.rules;
    let count = 0;
    for (let at = hubsRead.start[event]; at < hubsRead.start[event + 1]; at++) {
      count += this.clashTable[row[hubsRead.items[at]] + slot] & COUNT_MASK;
    }
    return count;
  }

  isFull(slot: number): boolean {
    return this.load[slot] >= this.rules.capacity[slot];
  }

  /** `seat` is below the slot's load. */
  occupant(slot: number, seat: number): number {
    return this.occupants[this.firstOccupant[slot] + seat];
  }

  place(event: number, slot: number): void {
    const seat = this.firstOccupant[slot] + this.load[slot]++;
    this.occupants[seat] = event;
    this.seatOf[event] = seat;
    this.slotOf[event] = slot;
    this.tellRivals(event, slot, (event << NAME_SHIFT) | 1);
  }

  lift(event: number): void {
    const slot = this.slotOf[event];
    const last = this.occupants[this.firstOccupant[slot] + --this.load[slot]];
    this.occupants[this.seatOf[event]] = last;
    this.seatOf[last] = this.seatOf[event];
    this.slotOf[event] = UNPLACED;
    this.tellRivals(event, slot, -((event << NAME_SHIFT) | 1) | 0);
  }

  /** Starts afresh, so that nothing of an earlier schedule, not even the order of seats, bears on what follows. */
  reset(schedule?: Schedule): void {
    this.slotOf.fill(UNPLACED);
    this.load.fill(0);
    this.clashTable.fill(0);
    if (!schedule) return;
    for (let event = 0; event < schedule.length; event++) {
      if (schedule[event] !== UNPLACED) this.place(event, schedule[event]);
    }
  }

  /** Writes the placed events that this one would clash with in the slot into `found`, and returns how many. */
  listClashing(event: number, slot: number, found: Int32Array): number {
    const { rivals, overlaps, slotCount, eventCount } = this.rules;
    let count = 0;
    for (let at = rivals.start[event * 2], end = rivals.start[event * 2 + 2]; at < end; at++) {
      const rival = rivals.items[at];
      if (rival >= eventCount || this.slotOf[rival] === UNPLACED) continue;
      if (overlaps[slot * slotCount + this.slotOf[rival]]) found[count++] = rival;
    }
    return count;
  }

  private tellRivals(event: number, slot: number, change: number): void {
    const { clashTable, rivalRows } = this;
    const { rivals, overlapping } = this.rules;
    for (let kind = 0; kind < 2; kind++) {
      const first = rivals.start[event * 2 + kind];
      const end = rivals.start[event * 2 + kind + 1];
      if (first === end) continue;
      for (
        let at = overlapping.start[slot * 2 + kind], stop = overlapping.start[slot * 2 + kind + 1];
        at < stop;
        at++
      ) {
        const touched = overlapping.items[at];
        for (let rival = first; rival < end; rival++) clashTable[rivalRows[rival] + touched] += change;
      }
    }
  }
}
