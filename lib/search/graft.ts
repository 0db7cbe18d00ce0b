import { UNPLACED } from '../league/league.ts';
import type { Board } from './board.ts';
import { lengthAt } from './lists.ts';
import type { Random } from './random.ts';
import type { Score } from './score.ts';
import { Trial } from './trial.ts';

/** A group that grows past this is most of a league, not a part of it. */
const LARGEST_GROUP = 200;
/** An event that was in this many groups already starts none of its own. */
const MOST_TRIES = 2;
/** Sums of tolls carry rounding errors, which must not turn a tie into a loss. */
const ROUNDING = 1e-6;

/**
 * Passes on groups of related events from a donor schedule, wherever the donor does better. A group starts with an
 * event that the donor places more cheaply. It takes in those in that event's way, their partners, and those that
 * wanted the room it leaves. Each group is kept or dropped by itself, so the outcome has the better of both in
 * every corner of the league. Tolls must be open, so that no group hangs on another through a full slot.
 */
export class Graft {
  private readonly score: Score;
  private readonly board: Board;
  private readonly random: Random;
  private readonly trial: Trial;
  private readonly clashing: Int32Array;
  private readonly tries: Uint8Array;
  private donor: Uint16Array = new Uint16Array(0);

  constructor(score: Score, random: Random) {
    const { eventCount } = score.problem.rules;
    this.score = score;
    this.board = score.board;
    this.random = random;
    this.trial = new Trial(score, LARGEST_GROUP);
    this.clashing = new Int32Array(eventCount);
    this.tries = new Uint8Array(eventCount);
  }

  /** The donor has no clash. */
  takeFrom(donor: Uint16Array): void {
    const { movable, partners, pairRate } = this.score.problem;
    this.donor = donor;
    this.tries.fill(0);
    for (const event of movable) {
      if (this.board.slotOf[event] === donor[event] || this.tries[event] >= MOST_TRIES) continue;
      const price = this.priceOfFollowing(event);
      if (price < 0 || (lengthAt(partners, event) > 0 && price <= pairRate)) this.tryGroupOf(event);
    }
  }

  private tryGroupOf(first: number): void {
    const { trial, score } = this;
    const before = score.outlay;
    trial.lift(first);
    let isAlive = true;
    for (let beckoning = 0; isAlive && beckoning < trial.length; ) {
      if (trial.settled < trial.length) isAlive = this.settleNext();
      else this.beckonRivalsOf(trial.events[beckoning++]);
    }
    for (let at = 0; at < trial.length; at++)
      this.tries[trial.events[at]] = Math.min(MOST_TRIES, this.tries[trial.events[at]] + 1);
    trial.end(isAlive && score.outlay <= before + ROUNDING);
  }

  private settleNext(): boolean {
    const { trial, board, clashing } = this;
    const event = trial.next;
    const isPaired = this.bringPartnersOf(event);
    const wanted = this.donor[event];
    const mustFollow = isPaired || trial.settled === 0 || trial.lifts[event] > 1 || board.clashes(event, wanted) === 0;
    const slot = mustFollow ? wanted : this.detour(event);
    if (board.hasHubs && board.hubClashes(event, slot) > 0) return false;
    const count = board.clashes(event, slot) > 0 ? board.listClashing(event, slot, clashing) : 0;
    if (count > trial.room) return false;
    for (let at = 0; at < count; at++) trial.lift(clashing[at]);
    trial.placeNext(slot);
    return true;
  }

  /** Says whether the donor has the event beside a partner. */
  private bringPartnersOf(event: number): boolean {
    const { partners } = this.score.problem;
    let isPaired = false;
    for (let at = partners.start[event]; at < partners.start[event + 1]; at++) {
      const partner = partners.items[at];
      if (this.score.slotBeside(partner, this.donor[event]) !== this.donor[partner]) continue;
      isPaired = true;
      if (this.mayJoin(partner)) this.trial.lift(partner);
    }
    return isPaired;
  }

  /**
   * A free slot as cheap as the donor's, or else the donor's. Many events care little where they are, and following
   * the donor with each of them would join all groups into one.
   */
  private detour(event: number): number {
    const { domain } = this.board.rules;
    const size = lengthAt(domain, event);
    const first = this.random.below(size);
    let chosen: number = this.donor[event];
    let limit = this.score.priceOfEntering(event, chosen) + ROUNDING;
    for (let turn = 0; turn < size; turn++) {
      const slot = domain.items[domain.start[event] + ((first + turn) % size)];
      if (this.board.clashes(event, slot) > 0 || this.score.priceOfEntering(event, slot) >= limit) continue;
      chosen = slot;
      limit = this.score.priceOfEntering(event, slot);
    }
    return chosen;
  }

  /** Brings in those who gain by following the donor, now that this event has moved. */
  private beckonRivalsOf(event: number): void {
    const { rivals, eventCount } = this.board.rules;
    for (let at = rivals.start[event * 2]; at < rivals.start[event * 2 + 2]; at++) {
      const rival = rivals.items[at];
      if (rival >= eventCount || !this.mayJoin(rival) || this.board.clashes(rival, this.donor[rival]) > 0) continue;
      if (this.priceOfFollowing(rival) < 0) this.trial.lift(rival);
    }
  }

  private mayJoin(event: number): boolean {
    const slot = this.board.slotOf[event];
    return this.trial.room > 0 && this.trial.lifts[event] === 0 && slot !== UNPLACED && slot !== this.donor[event];
  }

  private priceOfFollowing(event: number): number {
    return this.score.priceOfEntering(event, this.donor[event]) - this.score.priceOfStaying(event);
  }
}
