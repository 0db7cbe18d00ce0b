import { UNPLACED } from '../league/league.ts';
import { type Board, COUNT_MASK, NAME_SHIFT } from './board.ts';
import type { Random } from './random.ts';
import type { Score } from './score.ts';
import { Trial } from './trial.ts';

/** Once a chain has this many events, those still waiting must find free slots. */
const LONGEST = 6;
/** The most rivals that one event pushes aside. */
export const MOST_EJECTED = 2;
const OCCUPANTS_SAMPLED = 3;
export const NOBODY = -1;

/**
 * An ejection chain: an event takes a slot, those in its way take others, and so on until all have a place.
 * Swaps, cycles and short Kempe chains all arise this way. The chain is kept if it ends with no clash
 * and raises the outlay by no more than its allowance.
 */
export class Chain {
  private readonly score: Score;
  private readonly board: Board;
  private readonly random: Random;
  private readonly trial: Trial;
  /** By place in the trial's queue: the least that the event is expected to add when it is placed again. */
  private readonly expected: Float64Array;
  private readonly clashing = new Int32Array(MOST_EJECTED);
  private ceiling = 0.5;

  constructor(score: Score, random: Random) {
    // The last event to eject may take two rivals and an occupant with it, as may each of a pair.
    const longest = LONGEST + 2 * (MOST_EJECTED + 1);
    this.score = score;
    this.board = score.board;
    this.random = random;
    this.trial = new Trial(score, longest);
    this.expected = new Float64Array(longest);
  }

  /** Moves the event to the slot, and `partner`, unless it is `NOBODY`, to the same time. Says whether that was kept. */
  attempt(event: number, slot: number, partner: number, allowance: number): boolean {
    const { trial, score } = this;
    this.ceiling = score.outlay + allowance;
    trial.lift(event);
    if (partner !== NOBODY) trial.lift(partner);
    let isAlive = this.enter(slot) && (partner === NOBODY || this.enter(score.slotBeside(partner, slot)));
    while (isAlive && trial.settled < trial.length) {
      const next = this.slotForNext();
      isAlive = next !== UNPLACED && this.enter(next);
    }
    return trial.end(isAlive && score.outlay <= this.ceiling);
  }

  /** What pushing aside the event's rivals in the slot is likely to cost; infinite when they are too many. */
  priceOfEjecting(event: number, slot: number): number {
    const count = this.findRivals(event, slot);
    if (count > MOST_EJECTED) return Number.POSITIVE_INFINITY;
    let price = 0;
    for (let at = 0; at < count; at++) price += this.regret(this.clashing[at]);
    return price;
  }

  /** Counts the event's rivals in the slot, and lists them in `clashing` unless they are too many. */
  private findRivals(event: number, slot: number): number {
    const { board } = this;
    const cell = board.clashTable[board.rules.row[event] + slot];
    const count = cell & COUNT_MASK;
    if (count === 1) this.clashing[0] = cell >>> NAME_SHIFT;
    else if (count === MOST_EJECTED) board.listClashing(event, slot, this.clashing);
    return count;
  }

  /** What the event loses by leaving for its best wish that no rival holds, or for a slot it is indifferent to. */
  private regret(event: number): number {
    const { placementCost, tolls, problem } = this.score;
    const { wishes } = problem;
    const row = problem.rules.row[event];
    const from = this.board.slotOf[event];
    if (placementCost[row + from] === 0) return 0;
    let best = 0;
    for (let at = wishes.start[event]; at < wishes.start[event + 1]; at++) {
      const slot = wishes.items[at];
      if (slot === from || (this.board.clashTable[row + slot] & COUNT_MASK) > 0) continue;
      best = Math.min(best, placementCost[row + slot] + tolls.onEntering[slot]);
    }
    return Math.max(0, best - placementCost[row + from] - tolls.onStaying[from]);
  }

  private eject(event: number): void {
    const { placementCost, tolls, problem } = this.score;
    const from = this.board.slotOf[event];
    const now = placementCost[problem.rules.row[event] + from] + tolls.onStaying[from];
    this.expected[this.trial.length] = now + this.regret(event);
    this.trial.lift(event);
  }

  /** Places the next waiting event, ejecting whatever is in its way. False when something there cannot give way. */
  private enter(slot: number): boolean {
    const { board, clashing, trial } = this;
    if (board.hasHubs && board.hubClashes(trial.next, slot) > 0) return false;
    const count = this.findRivals(trial.next, slot);
    if (count > MOST_EJECTED) return false;
    for (let at = 0; at < count; at++) if (trial.lifts[clashing[at]] > 0) return false;
    for (let at = 0; at < count; at++) this.eject(clashing[at]);
    if (this.score.isShut(slot)) {
      const occupant = this.leastAttached(slot);
      if (occupant === NOBODY) return false;
      this.eject(occupant);
    }
    trial.placeNext(slot);
    return true;
  }

  private leastAttached(slot: number): number {
    const load = this.board.load[slot];
    let chosen = NOBODY;
    let least = Number.POSITIVE_INFINITY;
    for (let seen = 0, seat = this.random.below(load); seen < OCCUPANTS_SAMPLED && seen < load && least > 0; seen++) {
      const event = this.board.occupant(slot, seat);
      if (++seat === load) seat = 0;
      const regret = this.trial.lifts[event] > 0 ? least : this.regret(event);
      if (regret >= least) continue;
      chosen = event;
      least = regret;
    }
    return chosen;
  }

  /** The cheapest free slot that the chain can afford, or else the most promising one with one event in the way. */
  private slotForNext(): number {
    const { score, board, trial } = this;
    const { domain, row } = board.rules;
    const event = trial.next;
    let budget = this.ceiling - score.outlay;
    for (let at = trial.settled + 1; at < trial.length; at++) budget -= this.expected[at];
    const mayEject = trial.length < LONGEST;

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
      if (count === 0 && !score.isShut(slot)) {
        if (board.hasHubs && board.hubClashes(event, slot) > 0) continue;
        free = slot;
        freePrice = price;
      } else if (mayEject && free === UNPLACED && price < takenPrice && slot !== trial.origins[trial.settled]) {
        if (count === 1)
          price += trial.lifts[cell >>> NAME_SHIFT] ? Number.POSITIVE_INFINITY : this.regret(cell >>> NAME_SHIFT);
        if (price > budget || price >= takenPrice) continue;
        taken = slot;
        takenPrice = price;
      }
    }
    return free === UNPLACED ? taken : free;
  }
}
