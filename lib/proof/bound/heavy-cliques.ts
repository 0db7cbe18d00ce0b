import type { EventIndex } from '../../league/league.ts';
import { type ClashGraph, Marks } from '../clashes.ts';

/** Listing every member of a huge tier for every other would be quadratic; a rival left out only weakens a bound. */
const MOST_RIVALS_A_GROUP = 128;

/** Grows sets of mutually clashing events whose presences add up to more than a threshold. */
export class HeavyCliques {
  /** Steps taken so far. */
  work = 0;
  private readonly threshold: number;
  /** An event's rivals, each once, run from `first[event]` up to `first[event + 1]`. */
  private readonly first: Int32Array;
  private readonly rivals: Int32Array;
  private readonly marks: Marks;

  constructor(graph: ClashGraph, threshold: number) {
    this.threshold = threshold;
    this.marks = new Marks(graph.length);
    this.first = new Int32Array(graph.length + 1);
    const rivals: EventIndex[] = [];
    graph.forEach((lists, event) => {
      this.marks.clear();
      this.marks.add(event);
      for (const list of lists) {
        for (let at = 0; at < list.length && at < MOST_RIVALS_A_GROUP; at++) {
          if (!this.marks.has(list[at])) rivals.push(list[at]);
          this.marks.add(list[at]);
        }
      }
      this.first[event + 1] = rivals.length;
    });
    this.rivals = new Int32Array(rivals);
  }

  /** Starts from the seed and adds the most present rival of all so far, until there is none or no hope. */
  around(seed: EventIndex, presence: Float64Array): EventIndex[] | undefined {
    const { first, rivals, threshold } = this;
    let load = presence[seed];
    let atStake = 0;
    for (let at = first[seed]; at < first[seed + 1]; at++) atStake += presence[rivals[at]];
    this.work += 8 + first[seed + 1] - first[seed];
    if (load + atStake <= threshold) return undefined;

    const left: EventIndex[] = [];
    for (let at = first[seed]; at < first[seed + 1]; at++) if (presence[rivals[at]] > 0) left.push(rivals[at]);
    const clique = [seed];
    while (left.length > 0 && load + atStake > threshold) {
      let next = left[0];
      for (let at = 1; at < left.length; at++) if (presence[left[at]] > presence[next]) next = left[at];
      clique.push(next);
      load += presence[next];
      atStake = this.keepRivalsOf(next, left, presence);
    }
    return load > threshold ? clique : undefined;
  }

  /** Returns the presence of those that are kept. */
  private keepRivalsOf(event: EventIndex, events: EventIndex[], presence: Float64Array): number {
    const { first, rivals, marks } = this;
    marks.clear();
    for (let at = first[event]; at < first[event + 1]; at++) marks.add(rivals[at]);
    this.work += first[event + 1] - first[event] + 2 * events.length;
    let kept = 0;
    let total = 0;
    for (let at = 0; at < events.length; at++) {
      if (!marks.has(events[at])) continue;
      total += presence[events[at]];
      events[kept++] = events[at];
    }
    events.length = kept;
    return total;
  }
}
