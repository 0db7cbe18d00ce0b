import type { Constraint } from '../../league/constraint.ts';
import { Draft } from '../../league/draft.ts';
import { type EventIndex, type League, type Schedule, type SlotIndex, UNPLACED } from '../../league/league.ts';
import { type Obstacle, Obstacles } from '../../league/obstacles.ts';
import { groupBy } from '../../model/collections.ts';
import type { Facts } from '../facts.ts';

/** Facts of an impossible set without which the rest is known to be possible. */
export interface Needed {
  readonly events: Set<EventIndex>;
  readonly constraints: Set<Constraint>;
}

/** An event that is out, the slot that it came from, and the events that it could replace. */
interface Turn {
  readonly event: EventIndex;
  readonly from: SlotIndex;
  readonly replaceable: Iterator<EventIndex>;
}

/** The events whose leaving would alone clear all these obstacles. */
function soleBlockers(league: League, obstacles: readonly Obstacle[]): readonly EventIndex[] {
  const clearers = obstacles.map(({ constraint, others }) => {
    const mayStay = constraint.shape === 'capacity' ? league.slots[constraint.slot].max - 1 : 0;
    return others.length === mayStay + 1 ? others : [];
  });
  const [fewest = [], ...rest] = clearers.sort((a, b) => a.length - b.length);
  return rest.length === 0 ? fewest : fewest.filter((event) => rest.every((others) => others.includes(event)));
}

/**
 * Model rotation. `witness` places all the events but `outsider`. If some slot for the outsider breaks one constraint
 * only, that constraint is needed. If one event alone stands in its way, that event is needed, and becomes the
 * outsider of a new witness. One witness thus settles a whole clique, where a search for each fact could take ages.
 */
export function rotate(
  league: League,
  facts: Facts,
  outsider: EventIndex,
  witness: Schedule,
  needed: Needed,
  shouldStop: () => boolean,
): void {
  const schedule = new Int32Array(league.events.length).fill(UNPLACED);
  for (const event of facts.events) if (event !== outsider) schedule[event] = witness[event];
  const draft = new Draft(league, schedule);
  const obstacles = new Obstacles(league, facts.constraints, draft);
  const slotsByKind = groupBy(league.slots, (slot) => slot.kind);
  const visited = new Set([outsider]);

  function* replaceableBy(event: EventIndex): Generator<EventIndex> {
    for (const { index: slot } of slotsByKind.get(league.events[event].kind) ?? []) {
      const found = obstacles.against(event, slot);
      if (found.length === 1) needed.constraints.add(found[0].constraint);
      for (const other of soleBlockers(league, found)) {
        if (visited.has(other)) continue;
        draft.move(event, slot);
        yield other;
        draft.move(event, UNPLACED);
      }
    }
  }

  const turns: Turn[] = [{ event: outsider, from: UNPLACED, replaceable: replaceableBy(outsider) }];
  for (let turn = turns.at(-1); turn && !shouldStop(); turn = turns.at(-1)) {
    const next = turn.replaceable.next();
    if (next.done) {
      draft.move(turn.event, turn.from);
      turns.pop();
      continue;
    }
    const event = next.value;
    visited.add(event);
    needed.events.add(event);
    turns.push({ event, from: draft.slotOf(event), replaceable: replaceableBy(event) });
    draft.move(event, UNPLACED);
  }
}
