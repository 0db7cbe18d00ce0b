import { UNPLACED } from '../league/model.ts';
import { type Board, COUNT_MASK, NAME_SHIFT } from './board.ts';
import { P } from './p.ts';
import type { Random } from './random.ts';
import type { Score } from './score.ts';

const LONGEST = P('LONGEST', 6);
const OCCUPANTS_SAMPLED = P('OCC', 3);
const MOST_EJECTED_AT_ONCE = P('EJ', 2);
const NOBODY = -1;

/**
 * An ejection chain: an event takes a slot, those in its way take others, and so on until all have a place.
 * The chain is kept if it ends valid and within its allowance, and undone otherwise.
 */
export class Chain {
  private readonly score: Score;
  private readonly board: Board;
  private readonly random: Random;
  // The events lifted so far, in order. Those from `settled` on still wait for a slot.
  private readonly events = new Int32Array(LONGEST + 8);
  private readonly origins = new Int32Array(LONGEST + 8);
  /** What each is expected to add when it is placed again. */
  private readonly expected = new Float64Array(LONGEST + 8);
  private readonly isMember: Uint8Array;
  private readonly clashing: Int32Array;
  private length = 0;
  private settled = 0;
  private ceiling = 0.5;

  constructor(score: Score, random: Random) {
    this.score = score;
    this.board = score.board;
    this.random = random;
    this.isMember = new Uint8Array(score.problem.rules.eventCount);
    this.clashing = new Int32Array(score.problem.rules.eventCount);
  }

  /** Moves the event to the slot, and `partner`, if given, to its own. Says whether the chain was kept. */
  attempt(allowance: number, event: number, slot: number, partner = NOBODY, partnerSlot = UNPLACED): boolean {
    this.ceiling = this.score.cost + allowance;
    this.length = 0;
    this.settled = 0;
    this.lift(event, 0);
    if (partner !== NOBODY) this.lift(partner, 0);
    let alive = this.enter(slot) && (partner === NOBODY || this.enter(partnerSlot));
    while (alive && this.settled < this.length) {
      const next = this.slotForNext();
      alive = next !== UNPLACED && this.enter(next);
    }
    const kept = alive && this.score.cost <= this.ceiling;
    if (!kept) this.undo();
    for (let at = 0; at < this.length; at++) this.isMember[this.events[at]] = 0;
    return kept;
  }

  /** The least that ejecting the event is likely to cost: its next best wish, taken to be free. */
  regret(event: number): number {
    const { wishes, rules } = this.score.problem;
    const { placementCost } = this.score;
    const row = rules.row[event];
    const from = this.board.slotOf[event];
    const now = placementCost[row + from];
    if (now === 0) return 0;
    let best = 0;
    for (let at = wishes.start[event]; at < wishes.start[event + 1]; at++) {
      const slot = wishes.items[at];
      if (slot !== from && placementCost[row + slot] < best && (this.board.clashTable[row + slot] & COUNT_MASK) <= REG)
        best = placementCost[row + slot];
    }
    return best > now ? best - now : 0;
  }

  private lift(event: number, regret: number): void {
    this.events[this.length] = event;
    this.origins[this.length] = this.board.slotOf[event];
    this.expected[this.length++] =
      this.score.placementCost[this.board.rules.row[event] + this.board.slotOf[event]] + regret;
    this.isMember[event] = 1;
    this.score.lift(event);
  }

  /** Places the next waiting event, ejecting whatever is in its way. False when something there cannot give way. */
  private enter(slot: number): boolean {
    const { board, clashing } = this;
    const event = this.events[this.settled];
    if (board.hasHubs && board.hubClashes(event, slot) > 0) return false;
    const cell = board.clashTable[board.rules.row[event] + slot];
    const count = cell & COUNT_MASK;
    if (count > MOST_EJECTED_AT_ONCE) return false;
    if (count === 1) clashing[0] = cell >>> NAME_SHIFT;
    else if (count > 1) board.listClashing(event, slot, clashing);
    for (let at = 0; at < count; at++) if (this.isMember[clashing[at]]) return false;
    for (let at = 0; at < count; at++) this.lift(clashing[at], this.regret(clashing[at]));
    if (board.isFull(slot)) {
      const evicted = this.leastAttached(slot);
      if (evicted === NOBODY) return false;
      this.lift(evicted, this.regret(evicted));
    }
    this.score.place(event, slot);
    this.settled++;
    return true;
  }

  private leastAttached(slot: number): number {
    const load = this.board.load[slot];
    let chosen = NOBODY;
    let least = Number.POSITIVE_INFINITY;
    for (let seen = 0, seat = this.random.below(load); seen < OCCUPANTS_SAMPLED && seen < load && least > 0; seen++) {
      const event = this.board.occupant(slot, seat);
      if (++seat === load) seat = 0;
      if (this.isMember[event]) continue;
      const regret = this.regret(event);
      if (regret >= least) continue;
      chosen = event;
      least = regret;
    }
    return chosen;
  }

  /** The cheapest free slot if the chain can afford it, or else the most promising one with something in the way. */
  private slotForNext(): number {
    const { score, board } = this;
    const { domain, row } = board.rules;
    const event = this.events[this.settled];
    let budget = this.ceiling - score.cost;
    for (let at = this.settled + 1; at < this.length; at++) budget -= this.expected[at];
    const mayEject = this.length < LONGEST;

    let free = UNPLACED;
    let freePrice = Number.POSITIVE_INFINITY;
    let taken = UNPLACED;
    let takenPrice = Number.POSITIVE_INFINITY;
    const first = domain.start[event];
    const end = domain.start[event + 1];
    for (let left = end - first, at = first + this.random.below(left); left > 0; left--) {
      const slot = domain.items[at];
      if (++at === end) at = first;
      const cell = board.clashTable[row[event] + slot];
      const count = cell & COUNT_MASK;
      if (count > 1) continue;
      let price = score.priceOfEntering(event, slot);
      if (price > budget || price >= freePrice) continue;
      if (count === 0 && !board.isFull(slot)) {
        free = slot;
        freePrice = price;
      } else if (mayEject && free === UNPLACED && price < takenPrice && slot !== this.origins[this.settled]) {
        if (count === 1) {
          const rival = cell >>> NAME_SHIFT;
          if (this.isMember[rival]) continue;
          price += this.regret(rival);
          if (price > budget || price >= takenPrice) continue;
        }
        taken = slot;
        takenPrice = price;
      }
    }
    return free === UNPLACED ? taken : free;
  }

  private undo(): void {
    for (let at = 0; at < this.settled; at++) this.score.lift(this.events[at]);
    for (let at = 0; at < this.length; at++) this.score.place(this.events[at], this.origins[at]);
  }
}
const REG = P('REG', 0);
