// Bipartite matching with capacities, by augmenting paths.
import type { EventIndex } from '../../model/model.ts';

/** Things that events compete for: the places in placements, or separate times. */
export interface Bins {
  readonly capacities: readonly number[];
  admits(event: EventIndex, bin: number): boolean;
}

/**
 * Events that outnumber by one all the places open to them, against Hall's condition. Without any one of the events,
 * or with one more place in any of the bins, they fit.
 */
export interface HallViolator {
  readonly events: EventIndex[];
  readonly bins: number[];
}

/** Undefined when every event can have a place. It is quickest with the events that have fewest bins first. */
export function findHallViolator(events: readonly EventIndex[], bins: Bins): HallViolator | undefined {
  const occupants: EventIndex[][] = bins.capacities.map(() => []);
  for (const event of events) {
    const bin = roomiest(event, bins, occupants);
    if (bin >= 0) occupants[bin].push(event);
    const violator = bin < 0 && augment(event, bins, occupants);
    if (violator) return violator;
  }
  return undefined;
}

function roomiest(event: EventIndex, bins: Bins, occupants: readonly EventIndex[][]): number {
  let [best, mostRoom] = [-1, 0];
  for (let bin = 0; bin < occupants.length; bin++) {
    const room = bins.capacities[bin] - occupants[bin].length;
    if (room > mostRoom && bins.admits(event, bin)) {
      best = bin;
      mostRoom = room;
    }
  }
  return best;
}

/** Makes room for the newcomer along an augmenting path, or returns all that the search for one reached. */
function augment(newcomer: EventIndex, bins: Bins, occupants: EventIndex[][]): HallViolator | undefined {
  const entering = new Map<number, { event: EventIndex; from: number }>();
  const findsRoom = (event: EventIndex, from: number): boolean => {
    for (let bin = 0; bin < occupants.length; bin++) {
      if (!bins.admits(event, bin) || entering.has(bin)) continue;
      entering.set(bin, { event, from });
      if (occupants[bin].length >= bins.capacities[bin]) continue;
      for (let to = bin, move = entering.get(to); move; to = move.from, move = entering.get(to)) {
        occupants[to].push(move.event);
        occupants[move.from]?.splice(occupants[move.from].indexOf(move.event), 1);
      }
      return true;
    }
    return false;
  };
  findsRoom(newcomer, -1);
  // A map's iterator also visits the keys added on the way, which makes this a breadth-first search.
  for (const bin of entering.keys()) {
    if (occupants[bin].some((event) => findsRoom(event, bin))) return undefined;
  }
  const full = [...entering.keys()].sort((a, b) => a - b);
  return { events: [newcomer, ...full.flatMap((bin) => occupants[bin])], bins: full };
}
