import type { EventIndex, League, SlotIndex } from '../../league/league.ts';
import { indicesOf } from '../../model/collections.ts';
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
const SHARE_OF_ONE_SEED = 1 / 4;
/** Keeps the table of one event's rivals small, at the price of missing a clique larger than this. */
const MOST_RIVALS = 400;
/** What it costs to match a clique to its times. */
const STEPS_A_MEMBER = 400;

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
    const ranks = new Map(suspects.map((event, rank) => [event, rank]));
    for (const [seed, rank] of ranks) {
      if (this.steps > steps || shouldStop()) break;
      // A squeeze is found from a member with the most times, the first such, and must outnumber those times.
      const follows = (other: number): boolean =>
        this.times[suspects[other]] < this.times[seed] ||
        (this.times[suspects[other]] === this.times[seed] && other > rank);
      const listed = this.graph[seed].flat();
      this.steps += 4 * listed.length;
      const rivals = [...new Set(listed.flatMap((rival) => ranks.get(rival) ?? []))]
        .filter(follows)
        .sort((a, b) => a - b);
      if (rivals.length < this.times[seed]) continue;
      const nearest = rivals.slice(0, MOST_RIVALS).map((other) => suspects[other]);
      const squeeze = this.searchAround(seed, nearest, this.steps + steps * SHARE_OF_ONE_SEED);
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

  /** Which of the events clash with which, by their positions. */
  private clashTable(events: readonly EventIndex[]): Uint8Array[] {
    return events.map((event) => {
      this.steps += this.marks.setToRivals(this.graph, event) + events.length;
      const row = new Uint8Array(events.length);
      for (let at = 0; at < events.length; at++) row[at] = this.marks.has(events[at]) ? 1 : 0;
      return row;
    });
  }

  /** Branch and bound over the seed's rivals: a clique has at most one member of each colour (Tomita and Seki). */
  private searchAround(seed: EventIndex, rivals: readonly EventIndex[], stepLimit: number): Squeeze | undefined {
    const table = this.clashTable(rivals);
    const extend = (clique: number[], candidates: number[]): Squeeze | undefined => {
      if (candidates.length === 0) {
        this.steps += STEPS_A_MEMBER * clique.length;
        return tooFewTimes(this.league, this.domains, [seed, ...clique.map((at) => rivals[at])]);
      }
      this.steps += (candidates.length * candidates.length) >> 1;
      const colours = colour(candidates, table);
      const order = colours.flat();
      while (colours.length > 0 && clique.length + colours.length >= this.times[seed]) {
        for (const member of (colours.pop() ?? []).reverse()) {
          order.pop();
          const squeeze = extend(
            [...clique, member],
            order.filter((other) => table[member][other]),
          );
          if (squeeze || this.steps > stepLimit) return squeeze;
        }
      }
      return undefined;
    };
    return extend([], [...rivals.keys()]);
  }
}

/** Greedily splits the candidates into sets within which none clash. */
function colour(candidates: readonly number[], table: readonly Uint8Array[]): number[][] {
  const colours: number[][] = [];
  for (const candidate of candidates) {
    const clashes = table[candidate];
    const free = colours.find((members) => !members.some((member) => clashes[member]));
    if (free) free.push(candidate);
    else colours.push([candidate]);
  }
  return colours;
}
