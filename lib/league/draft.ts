import { type EventIndex, type League, type Schedule, type SlotIndex, UNPLACED } from './league.ts';

/** A schedule to try changes on, which knows at once who is in a slot. */
export class Draft {
  private readonly league: League;
  private readonly schedule: Int32Array;
  private readonly occupants: Set<EventIndex>[];
  private readonly tierCounts: Map<string, number>[];

  constructor(league: League, schedule: Schedule) {
    this.league = league;
    this.schedule = new Int32Array(league.events.length).fill(UNPLACED);
    this.occupants = league.slots.map(() => new Set());
    this.tierCounts = league.slots.map(() => new Map());
    for (const { index } of league.events) this.move(index, schedule[index]);
  }

  slotOf(event: EventIndex): SlotIndex {
    return this.schedule[event];
  }

  eventsIn(slot: SlotIndex): EventIndex[] {
    return [...this.occupants[slot]];
  }

  countIn(slot: SlotIndex): number {
    return this.occupants[slot].size;
  }

  countOfTierIn(tier: string, slot: SlotIndex): number {
    return this.tierCounts[slot].get(tier) ?? 0;
  }

  move(event: EventIndex, slot: SlotIndex): void {
    const { tier } = this.league.events[event];
    const from = this.schedule[event];
    if (from !== UNPLACED) {
      this.occupants[from].delete(event);
      this.tierCounts[from].set(tier, this.countOfTierIn(tier, from) - 1);
    }
    if (slot !== UNPLACED) {
      this.occupants[slot].add(event);
      this.tierCounts[slot].set(tier, this.countOfTierIn(tier, slot) + 1);
    }
    this.schedule[event] = slot;
  }
}
