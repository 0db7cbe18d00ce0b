import { UNPLACED } from '../league/league.ts';
import type { Score } from './score.ts';

/**
 * A change of several events that can be taken back. Lifted events queue for a new slot, first in, first out;
 * an event that is lifted twice queues twice.
 */
export class Trial {
  /** The queue. Those from `settled` up to `length` still wait. */
  readonly events: Int32Array;
  /** Where each was lifted from. */
  readonly origins: Int32Array;
  /** By event: how often it has been lifted. */
  readonly lifts: Uint8Array;
  length = 0;
  settled = 0;
  private readonly score: Score;

  constructor(score: Score, longest: number) {
    this.score = score;
    this.events = new Int32Array(longest);
    this.origins = new Int32Array(longest);
    this.lifts = new Uint8Array(score.problem.rules.eventCount);
  }

  get room(): number {
    return this.events.length - this.length;
  }

  /** The event whose turn it is. */
  get next(): number {
    return this.events[this.settled];
  }

  lift(event: number): void {
    this.events[this.length] = event;
    this.origins[this.length++] = this.score.board.slotOf[event];
    this.lifts[event]++;
    this.score.lift(event);
  }

  placeNext(slot: number): void {
    this.score.place(this.events[this.settled++], slot);
  }

  /** Ends the trial, keeping its changes or putting every event back. Returns `keep`. */
  end(keep: boolean): boolean {
    const { score, events, lifts } = this;
    for (let at = 0; !keep && at < this.settled; at++) {
      if (score.board.slotOf[events[at]] !== UNPLACED) score.lift(events[at]);
    }
    for (let at = 0; at < this.length; at++) {
      if (!keep && lifts[events[at]] > 0) score.place(events[at], this.origins[at]);
      lifts[events[at]] = 0;
    }
    this.length = 0;
    this.settled = 0;
    return keep;
  }
}
