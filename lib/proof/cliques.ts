// Cliques of events in a conflict graph, and of placements under its relation. At most one event of a clique fits in
// a clique of placements, which both the bounds and the proofs of infeasibility rest on.

import { holdsIn, type RelationTable, relatedTo } from '../model/graph.ts';
import type { EventIndex, Model, PlacementIndex } from '../model/model.ts';

/** A set of events that is emptied in constant time. */
export class Marks {
  private readonly stamps: Int32Array;
  private stamp = 1;

  constructor(eventCount: number) {
    this.stamps = new Int32Array(eventCount);
  }

  has(event: EventIndex): boolean {
    return this.stamps[event] === this.stamp;
  }

  /** Leaves exactly the listed events marked, less `except`, and returns the steps that took. */
  setTo(lists: readonly ArrayLike<EventIndex>[], except: EventIndex): number {
    const { stamps } = this;
    const stamp = ++this.stamp;
    let steps = 0;
    for (const list of lists) {
      for (let at = 0; at < list.length; at++) stamps[list[at]] = stamp;
      steps += list.length;
    }
    stamps[except] = 0;
    return steps;
  }
}

/** A greedy edge clique cover: maximal cliques, such that every two neighbours share one. `adjacent` omits the vertex. */
export function cliqueCover(adjacent: readonly (readonly number[])[]): number[][] {
  const marks = new Marks(adjacent.length);
  const cliquesOf: number[][][] = adjacent.map(() => []);
  const cliques: number[][] = [];
  adjacent.forEach((neighbours, seed) => {
    const covered = new Uint8Array(adjacent.length);
    for (const clique of cliquesOf[seed]) for (const member of clique) covered[member] = 1;
    for (const partner of neighbours) {
      if (covered[partner]) continue;
      const clique = [seed];
      let left = neighbours;
      for (let next: number | undefined = partner; next !== undefined; ) {
        clique.push(next);
        marks.setTo([adjacent[next]], next);
        left = left.filter((other) => marks.has(other));
        next = left.find((other) => !covered[other]) ?? left[0];
      }
      for (const member of clique) {
        covered[member] = 1;
        cliquesOf[member].push(clique);
      }
      cliques.push(clique.sort((a, b) => a - b));
    }
  });
  return cliques;
}

/**
 * Cliques of the placements that are related to themselves, which cover every related two of those. Under overlap, a
 * clique is the placements under way at one moment of the week.
 */
export function placementCliques(table: RelationTable): PlacementIndex[][] {
  const placements = Array.from({ length: table.placementCount }, (_, placement) => placement);
  const isReflexive = (placement: PlacementIndex): boolean => holdsIn(table, placement, placement);
  const adjacent = placements.map((placement) =>
    [...relatedTo(table, placement)].filter(
      (other) => other !== placement && isReflexive(other) && isReflexive(placement),
    ),
  );
  const lone = placements.filter((placement) => isReflexive(placement) && adjacent[placement].length === 0);
  return [...cliqueCover(adjacent), ...lone.map((placement) => [placement])];
}

/**
 * Partitions placements into cliques, the *separate times*, each of which holds one event of a clique at most. Taking
 * them by their end gives the fewest under overlap, when they share a weekly pattern. Undefined when a placement is not
 * related to itself, and so holds any number.
 */
export function separateTimes(
  { placements: all }: Model,
  table: RelationTable,
  placements: readonly PlacementIndex[],
): PlacementIndex[][] | undefined {
  if (!placements.every((placement) => holdsIn(table, placement, placement))) return undefined;
  const times: PlacementIndex[][] = [];
  for (const placement of placements.toSorted((a, b) => all[a].end - all[b].end || a - b)) {
    const time = times.find((members) => members.every((other) => holdsIn(table, placement, other)));
    if (time) time.push(placement);
    else times.push([placement]);
  }
  return times;
}
