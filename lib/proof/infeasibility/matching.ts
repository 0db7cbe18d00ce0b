import type { EventIndex } from '../../league/league.ts';

/** Things that events compete for: the places in slots, or separate times. */
export interface Bins {
  readonly capacities: readonly number[];
  admits(event: EventIndex, bin: number): boolean;
}

/**
 * Events that outnumber by one all the places open to them (Hall's theorem). Without any one of the events,
 * or with one more place in any of the bins, they fit.
 */
export interface Crowd {
  readonly events: EventIndex[];
  readonly bins: number[];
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

/** Makes room for the newcomer by a chain of moves, or returns everyone who was asked to move. */
function makeRoom(newcomer: EventIndex, bins: Bins, occupants: EventIndex[][]): Crowd | undefined {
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

/** Finds a crowd unless every event can have a place. It is quickest with the choosiest events first. */
export function findCrowd(events: readonly EventIndex[], bins: Bins): Crowd | undefined {
  const occupants: EventIndex[][] = bins.capacities.map(() => []);
  for (const event of events) {
    const bin = roomiest(event, bins, occupants);
    if (bin >= 0) {
      occupants[bin].push(event);
      continue;
    }
    const crowd = makeRoom(event, bins, occupants);
    if (crowd) return crowd;
  }
  return undefined;
}
