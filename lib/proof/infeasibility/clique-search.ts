import type { Domains } from '../../model/domains.ts';
import { neighbourLists, neighboursOf, type RelationGraph } from '../../model/graph.ts';
import type { EventIndex, Model } from '../../model/model.ts';
import { Marks, separateTimes } from '../cliques.ts';
import { findHallViolator } from './hall.ts';
/** Mutual neighbours that outnumber the separate times open to them. */
export type CliqueViolator = readonly EventIndex[];

const CLIQUE_SEARCH = {
  /** The share of the steps that the search from one event may take, so that several events get a turn. */
  shareOfOneSeed: 1 / 4,
  /** Keeps the table of one event's neighbours small, at the price of missing a larger clique. */
  mostNeighbours: 400,
  /** What matching a clique to its times costs, for each member. */
  stepsPerMember: 400,
} as const;

/** Searches one conflict graph for a clique violator. */
export class CliqueSearch {
  private readonly model: Model;
  private readonly domains: Domains;
  private readonly graph: RelationGraph;
  private readonly marks: Marks;
  /** About how many separate times each event has. */
  private readonly times: Int32Array;
  private steps = 0;

  constructor(model: Model, domains: Domains, graph: RelationGraph) {
    this.model = model;
    this.domains = domains;
    this.graph = graph;
    this.marks = new Marks(model.events.length);
    this.times = Int32Array.from(domains.sizes);
  }

  /** A violator among events that are known to be a clique. */
  within(clique: readonly EventIndex[]): CliqueViolator | undefined {
    const { domains } = this;
    const times = separateTimes(this.model, this.graph, domains.placementsOfAny(clique));
    if (!times) return undefined;
    const ordered = clique.toSorted((a, b) => domains.sizes[a] - domains.sizes[b]);
    const admits = (event: EventIndex, time: number): boolean => times[time].some((each) => domains.has(event, each));
    return findHallViolator(ordered, { capacities: times.map(() => 1), admits })?.events;
  }

  /** A violator anywhere among the events, if one turns up within the steps. */
  among(events: readonly EventIndex[], steps: number, shouldStop: () => boolean): CliqueViolator | undefined {
    const { times } = this;
    this.discountRelatedPlacements(events);
    const core = this.coreOf(events);
    const ranks = new Map(core.map((event, rank) => [event, rank]));
    for (const [seed, rank] of ranks) {
      if (this.steps > steps || shouldStop()) break;
      // A violator is found from its first member with the most times, and must outnumber those times.
      const follows = (other: number): boolean =>
        times[core[other]] < times[seed] || (times[core[other]] === times[seed] && other > rank);
      const all = neighboursOf(this.graph, seed);
      this.steps += 4 * all.length;
      const later = all
        .flatMap((neighbour) => ranks.get(neighbour) ?? [])
        .filter(follows)
        .sort((a, b) => a - b);
      if (later.length < times[seed]) continue;
      const nearest = later.slice(0, CLIQUE_SEARCH.mostNeighbours).map((other) => core[other]);
      const violator = this.searchAround(seed, nearest, this.steps + steps * CLIQUE_SEARCH.shareOfOneSeed);
      if (violator) return violator;
    }
    return undefined;
  }

  private discountRelatedPlacements(events: readonly EventIndex[]): void {
    const times = this.model.candidates.flatMap(
      (placements) => separateTimes(this.model, this.graph, placements) ?? [],
    );
    for (const time of times.filter((members) => members.length > 1)) {
      for (const event of events) {
        const open = time.reduce((sum, placement) => sum + Number(this.domains.has(event, placement)), 0);
        if (open > 1) this.times[event] -= open - 1;
      }
    }
  }

  /** Peels off, again and again, the events with fewer neighbours than times. The rest come most constrained first. */
  private coreOf(events: readonly EventIndex[]): EventIndex[] {
    const { graph, times } = this;
    const surplus = new Int32Array(times.length);
    for (const event of events) {
      surplus[event] = neighbourLists(graph, event).reduce((sum, { length }) => sum + length, -times[event]);
    }
    const peeled = events.filter((event) => surplus[event] < 0);
    for (const event of peeled) {
      for (const list of neighbourLists(graph, event)) {
        for (let at = 0; at < list.length; at++) if (surplus[list[at]]-- === 0) peeled.push(list[at]);
      }
    }
    return events
      .filter((event) => surplus[event] >= 0)
      .sort((a, b) => surplus[b] / times[b] - surplus[a] / times[a] || a - b);
  }

  /** Branch and bound over the seed's neighbours: a clique has at most one member of each colour (Tomita and Seki). */
  private searchAround(
    seed: EventIndex,
    neighbours: readonly EventIndex[],
    stepLimit: number,
  ): CliqueViolator | undefined {
    const adjacency = neighbours.map((event) => {
      this.steps += this.marks.setTo(neighbourLists(this.graph, event), event) + neighbours.length;
      const row = new Uint8Array(neighbours.length);
      for (let at = 0; at < row.length; at++) row[at] = this.marks.has(neighbours[at]) ? 1 : 0;
      return row;
    });
    const extend = (clique: number[], candidates: number[]): CliqueViolator | undefined => {
      if (candidates.length === 0) {
        this.steps += CLIQUE_SEARCH.stepsPerMember * clique.length;
        return this.within([seed, ...clique.map((at) => neighbours[at])]);
      }
      this.steps += (candidates.length * candidates.length) >> 1;
      const colours = colour(candidates, adjacency);
      const order = colours.flat();
      while (colours.length > 0 && clique.length + colours.length >= this.times[seed]) {
        for (const member of (colours.pop() ?? []).reverse()) {
          order.pop();
          const common = order.filter((other) => adjacency[member][other]);
          const violator = extend([...clique, member], common);
          if (violator || this.steps > stepLimit) return violator;
        }
      }
      return undefined;
    };
    return extend([], [...neighbours.keys()]);
  }
}

/** Greedy colouring: splits the candidates into sets within which none are adjacent. */
function colour(candidates: readonly number[], adjacency: readonly Uint8Array[]): number[][] {
  const colours: number[][] = [];
  for (const candidate of candidates) {
    const adjacent = adjacency[candidate];
    const free = colours.find((members) => !members.some((member) => adjacent[member]));
    if (free) free.push(candidate);
    else colours.push([candidate]);
  }
  return colours;
}
