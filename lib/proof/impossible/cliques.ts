import { indicesOf } from '../../league/groups.ts';
import type { EventIndex, League, SlotIndex } from '../../league/model.ts';
import { type ClashGraph, Marks } from '../clashes.ts';
import type { Domains } from '../domains.ts';
import { separateTimes } from '../times.ts';
import { findCrowd } from './matching.ts';

/** Events that cannot all be placed in `slots`, which are all that is open to them. */
export interface Squeeze {
  readonly events: readonly EventIndex[];
  readonly slots: readonly SlotIndex[];
}

/** The share of the work that the search from one event may take, so that several events get a turn. */
const SHARE_OF_ONE_SEED = 1 / 8;

/** Among events of which no two may overlap, finds some that outnumber their separate times. */
export function tooFewTimes(league: League, domains: Domains, clique: readonly EventIndex[]): Squeeze | undefined {
  const times = separateTimes(league, domains.slotsOfAny(clique));
  const crowd = findCrowd(
    clique.toSorted((a, b) => domains.sizes[a] - domains.sizes[b]),
    {
      capacities: times.map(() => 1),
      admits: (event, time) => times[time].some((slot) => domains.has(event, slot)),
    },
  );
  return crowd && { events: crowd.events, slots: domains.slotsOfAny(crowd.events) };
}

/** Searches the clash graph for mutually clashing events that outnumber their separate times. */
export class CliqueSearch {
  private readonly league: League;
  private readonly domains: Domains;
  private readonly graph: ClashGraph;
  private readonly marks: Marks;
  /** About how many separate times each event has. */
  private readonly times: Int32Array;
  private steps = 0;
  private stepLimit = 0;

  constructor(league: League, domains: Domains, graph: ClashGraph) {
    this.league = league;
    this.domains = domains;
    this.graph = graph;
    this.marks = new Marks(league.events.length);
    this.times = Int32Array.from(domains.sizes);
  }

  find(events: readonly EventIndex[], steps: number, shouldStop: () => boolean): Squeeze | undefined {
    this.discountOverlappingSlots(events);
    const suspects = this.suspects(events);
    const suspected = new Set(suspects);
    for (const seed of suspects) {
      if (this.steps > steps || shouldStop()) break;
      this.stepLimit = this.steps + steps * SHARE_OF_ONE_SEED;
      // Every squeeze is found from its member with the most times, which also says how large it must be.
      const needed = this.times[seed] + 1;
      const rivals = [...new Set(this.graph[seed].flat())];
      this.steps += rivals.length;
      const candidates = rivals.filter((rival) => rival !== seed && suspected.has(rival) && this.times[rival] < needed);
      const squeeze = this.extend([seed], candidates, needed);
      if (squeeze) return squeeze;
    }
    return undefined;
  }

  private discountOverlappingSlots(events: readonly EventIndex[]): void {
    for (const kind of ['game', 'practice']) {
      const slots = indicesOf(this.league.slots.filter((slot) => slot.kind === kind));
      for (const time of separateTimes(this.league, slots).filter((members) => members.length > 1)) {
        for (const event of events) {
          const open = time.reduce((sum, slot) => sum + Number(this.domains.has(event, slot)), 0);
          if (open > 1) this.times[event] -= open - 1;
        }
      }
    }
  }

  /** Peels off, again and again, events with fewer rivals than times. The rest come hardest pressed first. */
  private suspects(events: readonly EventIndex[]): EventIndex[] {
    const { graph, times } = this;
    const pressure = new Int32Array(times.length);
    for (const event of events) {
      pressure[event] = -times[event];
      // A list of two is nearly always a Not compatible line, which names the event itself.
      for (const rivals of graph[event]) {
        pressure[event] += rivals.length === 2 && (rivals[0] === event || rivals[1] === event) ? 1 : rivals.length;
      }
    }
    const peeled = events.filter((event) => pressure[event] < 0);
    for (const event of peeled) {
      for (const rivals of graph[event]) {
        for (let at = 0; at < rivals.length; at++) if (pressure[rivals[at]]-- === 0) peeled.push(rivals[at]);
      }
    }
    return events
      .filter((event) => pressure[event] >= 0)
      .sort((a, b) => pressure[b] / times[b] - pressure[a] / times[a] || a - b);
  }

  private rivalsAmong(event: EventIndex, others: readonly EventIndex[]): EventIndex[] {
    this.steps += this.marks.setToRivals(this.graph, event) + others.length;
    return others.filter((other) => this.marks.has(other));
  }

  /** Every candidate clashes with the whole clique. The best connected ones are tried first. */
  private extend(clique: EventIndex[], candidates: readonly EventIndex[], needed: number): Squeeze | undefined {
    if (clique.length + candidates.length < needed) return undefined;
    if (candidates.length === 0) {
      this.steps += clique.length * this.domains.slotCount;
      return tooFewTimes(this.league, this.domains, clique);
    }
    const links = new Map<EventIndex, number>();
    for (const event of candidates) {
      if (this.steps > this.stepLimit) return undefined;
      const count = this.rivalsAmong(event, candidates).length;
      if (clique.length + 1 + count >= needed) links.set(event, count);
    }
    const ranked = [...links].sort((a, b) => b[1] - a[1]).map(([event]) => event);
    // Candidates that clash with all the others join at once, so a whole group costs one level and not one a member.
    const certain = ranked.filter((event) => links.get(event) === candidates.length - 1);
    if (certain.length > 0) return this.extend([...clique, ...certain], ranked.slice(certain.length), needed);
    for (let at = 0; at < ranked.length && clique.length + ranked.length - at >= needed; at++) {
      const squeeze = this.extend([...clique, ranked[at]], this.rivalsAmong(ranked[at], ranked.slice(at + 1)), needed);
      if (squeeze || this.steps > this.stepLimit) return squeeze;
    }
    return undefined;
  }
}
