import { type Schedule, UNPLACED } from '../league/league.ts';
import type { Board } from './board.ts';
import { lengthAt } from './lists.ts';
import type { Random } from './random.ts';

// A step looks at no more events than these, however many are in trouble.
const CLASHING_SAMPLED = 48;
const OCCUPANTS_SAMPLED = 8;
const STEPS_BETWEEN_STOP_CHECKS = 512;

/**
 * A tabu search for a schedule that breaks no rule, after Hertz and de Werra's TabuCol. It moves only events
 * in trouble, so it ends near where it began. Its result is the or-tree's value order.
 */
export class MinConflicts {
  private readonly board: Board;
  private readonly random: Random;
  /** By cell: the step from which the event may return to the slot. */
  private readonly tabuUntil: Int32Array;
  /** Holds an event of every clash, and others that are dropped when next looked at. */
  private readonly suspects: Int32Array;
  private readonly isSuspect: Uint8Array;
  private readonly clashing: Int32Array;
  private suspectCount = 0;
  private step = 0;
  /** Clashing pairs plus events over capacity. */
  private faults = 0;
  private fewestFaults = 0;
  private chosenEvent = 0;
  private chosenSlot = 0;
  private chosenChange = 0;
  private ties = 0;

  constructor(board: Board, random: Random) {
    const { cellCount, eventCount } = board.rules;
    this.board = board;
    this.random = random;
    this.tabuUntil = new Int32Array(cellCount);
    this.suspects = new Int32Array(eventCount);
    this.isSuspect = new Uint8Array(eventCount);
    this.clashing = new Int32Array(eventCount);
  }

  /**
   * Completes `start` and works at its faults, leaving the outcome on the board. Says whether none is left.
   * `favoured` events give way last, so that a repair does not just undo a mutation. Every event needs an allowed slot.
   */
  untangle(start: Schedule, favoured: readonly number[], steps: number, shouldStop: () => boolean): boolean {
    this.layOut(start);
    for (const event of favoured) this.holdStill(event);
    this.fewestFaults = this.faults;
    for (this.step = 0; this.faults > 0 && this.step < steps; this.step++) {
      if (this.step % STEPS_BETWEEN_STOP_CHECKS === STEPS_BETWEEN_STOP_CHECKS - 1 && shouldStop()) break;
      this.chooseMove();
      if (this.ties > 0) this.makeChosenMove();
    }
    return this.faults === 0;
  }

  private layOut(start: Schedule): void {
    const { board } = this;
    const { allowed, row, domain, eventCount } = board.rules;
    board.reset();
    this.tabuUntil.fill(0);
    this.isSuspect.fill(0);
    this.suspectCount = 0;
    this.faults = 0;
    const waiting: number[] = [];
    for (let event = 0; event < eventCount; event++) {
      const slot = start[event];
      if (slot !== UNPLACED && allowed[row[event] + slot]) this.place(event, slot);
      else waiting.push(event);
    }
    this.random.shuffle(waiting).sort((a, b) => lengthAt(domain, a) - lengthAt(domain, b));
    for (const event of waiting) this.place(event, this.leastFaultySlot(event));
  }

  private leastFaultySlot(event: number): number {
    const { domain } = this.board.rules;
    const size = lengthAt(domain, event);
    const first = this.random.below(size);
    let best = UNPLACED;
    let fewest = Number.POSITIVE_INFINITY;
    for (let turn = 0; turn < size && fewest > 0; turn++) {
      const slot = domain.items[domain.start[event] + ((first + turn) % size)];
      const faults = this.faultsOnEntering(event, slot);
      if (faults >= fewest) continue;
      best = slot;
      fewest = faults;
    }
    return best;
  }

  private holdStill(event: number): void {
    const { domain, row } = this.board.rules;
    for (let at = domain.start[event]; at < domain.start[event + 1]; at++) {
      this.tabuUntil[row[event] + domain.items[at]] = CLASHING_SAMPLED;
    }
  }

  private faultsOnEntering(event: number, slot: number): number {
    return this.board.clashes(event, slot) + (this.board.isFull(slot) ? 1 : 0);
  }

  private chooseMove(): void {
    const { board, random, suspects } = this;
    this.ties = 0;
    const sampled = this.suspectCount > CLASHING_SAMPLED;
    for (let seen = 0; seen < this.suspectCount && seen < CLASHING_SAMPLED; ) {
      const at = sampled ? random.below(this.suspectCount) : seen;
      const event = suspects[at];
      if (board.clashes(event, board.slotOf[event]) > 0) {
        this.consider(event);
        seen++;
      } else {
        this.isSuspect[event] = 0;
        suspects[at] = suspects[--this.suspectCount];
      }
    }
    for (let slot = 0; slot < board.rules.slotCount; slot++) {
      const load = board.load[slot];
      if (load <= board.rules.capacity[slot]) continue;
      const first = random.below(load);
      for (let seen = 0; seen < load && seen < OCCUPANTS_SAMPLED; seen++) {
        this.consider(board.occupant(slot, (first + seen) % load));
      }
    }
  }

  private consider(event: number): void {
    const { board } = this;
    const { domain, row, capacity } = board.rules;
    const from = board.slotOf[event];
    const relieved = board.clashes(event, from) + (board.load[from] > capacity[from] ? 1 : 0);
    for (let at = domain.start[event]; at < domain.start[event + 1]; at++) {
      const slot = domain.items[at];
      const change = this.faultsOnEntering(event, slot) - relieved;
      if (slot === from || (this.ties > 0 && change > this.chosenChange)) continue;
      const setsRecord = this.step > 0 && this.faults + change < this.fewestFaults;
      if (this.tabuUntil[row[event] + slot] > this.step && !setsRecord) continue;
      this.ties = this.ties > 0 && change === this.chosenChange ? this.ties + 1 : 1;
      if (this.ties > 1 && this.random.below(this.ties) > 0) continue;
      this.chosenEvent = event;
      this.chosenSlot = slot;
      this.chosenChange = change;
    }
  }

  private makeChosenMove(): void {
    const { board, chosenEvent: event } = this;
    const from = board.slotOf[event];
    board.lift(event);
    this.faults -= this.faultsOnEntering(event, from);
    this.place(event, this.chosenSlot);
    this.fewestFaults = Math.min(this.fewestFaults, this.faults);
    // Now and then a long ban, which breaks the cycles that short ones settle into.
    const spread = this.random.below(64) === 0 ? 1000 : 10;
    this.tabuUntil[board.rules.row[event] + from] = this.step + 2 + this.suspectCount + this.random.below(spread);
  }

  private place(event: number, slot: number): void {
    const { board } = this;
    this.faults += this.faultsOnEntering(event, slot);
    board.place(event, slot);
    if (board.clashes(event, slot) === 0) return;
    this.suspect(event);
    const count = board.listClashing(event, slot, this.clashing);
    for (let at = 0; at < count; at++) this.suspect(this.clashing[at]);
    if (board.hasHubs) this.suspectHubMembers(event, slot);
  }

  private suspectHubMembers(event: number, slot: number): void {
    const { slotOf, rules } = this.board;
    const { hubsRead, hubMembers, overlaps, slotCount, eventCount } = rules;
    for (let at = hubsRead.start[event]; at < hubsRead.start[event + 1]; at++) {
      const hub = hubsRead.items[at] - eventCount;
      for (let index = hubMembers.start[hub]; index < hubMembers.start[hub + 1]; index++) {
        const member = hubMembers.items[index];
        if (slotOf[member] !== UNPLACED && overlaps[slot * slotCount + slotOf[member]]) this.suspect(member);
      }
    }
  }

  private suspect(event: number): void {
    if (this.isSuspect[event]) return;
    this.isSuspect[event] = 1;
    this.suspects[this.suspectCount++] = event;
  }
}
