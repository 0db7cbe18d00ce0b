import type { Group, RelationGraph } from '../../model/graph.ts';
import { UNPLACED } from '../../model/model.ts';
import type { TableModel } from './compile.ts';

/**
 * A cell of the table counts conflicts in its low half and sums the neighbours' indices in its high half. Where the
 * count is one, the sum is that neighbour, so finding it takes no search.
 */
const COUNT_MASK = 0xffff;
const INDEX_SHIFT = 16;

/** A schedule, complete and valid or not, that says in constant time what stands in an event's way. */
export class ConflictTable {
  readonly model: TableModel;
  readonly placementOf: Int32Array;
  /** By resource: how many events use it. */
  readonly load: Int32Array;
  /** By placement: how many of its resources are full. */
  readonly fullResources: Int32Array;
  /** The conflicts with large groups, whose members are counted but cannot be listed in constant time. */
  readonly groups: GroupCounts;
  /** How many events are over a maximum. */
  excess = 0;
  private readonly cells: Int32Array;
  /** The events in each placement, from `firstOccupant[placement]`, in no order. */
  private readonly occupants: Uint16Array;
  private readonly firstOccupant: Int32Array;
  private readonly occupantCount: Int32Array;
  private readonly positionOf: Int32Array;
  /** By graph: its neighbours, each replaced by its row, which saves the hottest loop a look-up. */
  private readonly neighbourRows: readonly Int32Array[];

  constructor(model: TableModel) {
    const { eventCount, placementCount, row } = model;
    this.model = model;
    this.placementOf = new Int32Array(eventCount).fill(UNPLACED);
    this.load = new Int32Array(model.resources.maximum.length);
    this.fullResources = new Int32Array(placementCount);
    this.groups = new GroupCounts(model.conflictGraphs, this.placementOf);
    this.cells = new Int32Array(model.allowed.length);
    this.positionOf = new Int32Array(eventCount);
    this.neighbourRows = model.conflictGraphs.map(({ neighbours }) => neighbours.items.map((event) => row[event]));

    const eventsOfKind = new Int32Array(model.kindCount);
    for (const kind of model.eventKind) eventsOfKind[kind]++;
    this.firstOccupant = new Int32Array(placementCount + 1);
    for (let placement = 0; placement < placementCount; placement++) {
      this.firstOccupant[placement + 1] = this.firstOccupant[placement] + eventsOfKind[model.placementKind[placement]];
    }
    this.occupants = new Uint16Array(this.firstOccupant[placementCount]);
    this.occupantCount = new Int32Array(placementCount);
  }

  /** Unplaces every event. Nothing of an earlier schedule, not even the order of occupants, bears on what follows. */
  clear(): void {
    this.placementOf.fill(UNPLACED);
    for (const table of [this.load, this.fullResources, this.occupantCount, this.cells]) table.fill(0);
    this.groups.clear();
    this.excess = 0;
  }

  /** How many conflicts the event would have in the placement. */
  conflicts(event: number, placement: number): number {
    const listed = this.listedConflicts(event, placement);
    return this.groups.isEmpty ? listed : listed + this.groups.sum(event, placement);
  }

  listedConflicts(event: number, placement: number): number {
    return this.cells[this.model.row[event] + placement] & COUNT_MASK;
  }

  hasGroupConflict(event: number, placement: number): boolean {
    return !this.groups.isEmpty && this.groups.sum(event, placement) > 0;
  }

  /** The neighbour in the way, when `listedConflicts` is one. */
  soleConflict(event: number, placement: number): number {
    return this.cells[this.model.row[event] + placement] >>> INDEX_SHIFT;
  }

  /** Writes the listed neighbours in the way into `found`, each once, and returns how many there are. */
  findConflicts(event: number, placement: number, found: Int32Array): number {
    const listed = this.listedConflicts(event, placement);
    if (listed === 1) found[0] = this.soleConflict(event, placement);
    if (listed <= 1) return listed;
    const { conflictGraphs, kindCount, placementCount } = this.model;
    let count = 0;
    for (let graph = 0; graph < conflictGraphs.length; graph++) {
      const { neighbours, holds } = conflictGraphs[graph];
      for (
        let at = neighbours.start[event * kindCount], end = neighbours.start[(event + 1) * kindCount];
        at < end;
        at++
      ) {
        const other = neighbours.items[at];
        if (this.placementOf[other] === UNPLACED || !holds[placement * placementCount + this.placementOf[other]])
          continue;
        if (graph === 0 || !found.subarray(0, count).includes(other)) found[count++] = other;
      }
    }
    return count;
  }

  /** `position` is below the resource's load. */
  occupant(resource: number, position: number): number {
    const { users } = this.model.resources;
    let at = users.start[resource];
    let left = position;
    while (left >= this.occupantCount[users.items[at]]) left -= this.occupantCount[users.items[at++]];
    return this.occupants[this.firstOccupant[users.items[at]] + left];
  }

  place(event: number, placement: number): void {
    const position = this.firstOccupant[placement] + this.occupantCount[placement]++;
    this.occupants[position] = event;
    this.positionOf[event] = position;
    this.placementOf[event] = placement;
    this.update(event, placement, 1);
  }

  unplace(event: number): void {
    const placement = this.placementOf[event];
    const last = this.occupants[this.firstOccupant[placement] + --this.occupantCount[placement]];
    this.occupants[this.positionOf[event]] = last;
    this.positionOf[last] = this.positionOf[event];
    this.placementOf[event] = UNPLACED;
    this.update(event, placement, -1);
  }

  private update(event: number, placement: number, change: number): void {
    const { cells, load, model } = this;
    const { uses, users, maximum } = model.resources;
    for (let use = uses.start[placement]; use < uses.start[placement + 1]; use++) {
      const resource = uses.items[use];
      // The load with this event, less the maximum.
      const over = (change > 0 ? ++load[resource] : load[resource]--) - maximum[resource];
      if (over > 0) this.excess += change;
      if (over !== 0) continue;
      for (let at = users.start[resource]; at < users.start[resource + 1]; at++)
        this.fullResources[users.items[at]] += change;
    }

    const { conflictGraphs, kindCount } = model;
    const entry = Math.imul((event << INDEX_SHIFT) | 1, change);
    for (let graph = 0; graph < conflictGraphs.length; graph++) {
      const { neighbours, related } = conflictGraphs[graph];
      const rows = this.neighbourRows[graph];
      for (let kind = 0; kind < kindCount; kind++) {
        const first = neighbours.start[event * kindCount + kind];
        const end = neighbours.start[event * kindCount + kind + 1];
        if (first === end) continue;
        const list = placement * kindCount + kind;
        for (let at = related.start[list], stop = related.start[list + 1]; at < stop; at++) {
          const other = related.items[at];
          for (let neighbour = first; neighbour < end; neighbour++) cells[rows[neighbour] + other] += entry;
        }
      }
    }
    if (!this.groups.isEmpty) this.groups.add(event, placement, change);
  }
}

/** For each large group and each placement, how many of the group's members are related to that placement. */
export class GroupCounts {
  readonly isEmpty: boolean;
  private readonly graphs: readonly RelationGraph[];
  /** By graph, and then by `group * placementCount + placement`. */
  private readonly counts: readonly Int32Array[];
  private readonly placementOf: Int32Array;

  constructor(graphs: readonly RelationGraph[], placementOf: Int32Array) {
    this.graphs = graphs.filter(({ groups }) => groups.length > 0);
    this.isEmpty = this.graphs.length === 0;
    this.counts = this.graphs.map(({ groups, placementCount }) => new Int32Array(groups.length * placementCount));
    this.placementOf = placementOf;
  }

  clear(): void {
    for (const counts of this.counts) counts.fill(0);
  }

  /** `onFlip` hears of each count that has just risen from zero or fallen to it. */
  add(
    event: number,
    placement: number,
    change: number,
    onFlip?: (group: Group, placement: number, change: number) => void,
  ): void {
    for (let graph = 0; graph < this.graphs.length; graph++) {
      const { memberOf, related, kindCount, placementCount, groups } = this.graphs[graph];
      for (let member = memberOf.start[event]; member < memberOf.start[event + 1]; member++) {
        const group = memberOf.items[member];
        for (let at = related.start[placement * kindCount]; at < related.start[(placement + 1) * kindCount]; at++) {
          const cell = group * placementCount + related.items[at];
          this.counts[graph][cell] += change;
          if (onFlip && this.counts[graph][cell] === (change > 0 ? 1 : 0))
            onFlip(groups[group], related.items[at], change);
        }
      }
    }
  }

  /** The cost of the members, other than itself, that the event would be related to in the placement. */
  sum(event: number, placement: number): number {
    const current = this.placementOf[event];
    let sum = 0;
    for (let graph = 0; graph < this.graphs.length; graph++) {
      const { readerOf, groups, holds, placementCount } = this.graphs[graph];
      for (let at = readerOf.start[event]; at < readerOf.start[event + 1]; at++) {
        const { members, readers, cost } = groups[readerOf.items[at]];
        const itself = members === readers && current !== UNPLACED ? holds[current * placementCount + placement] : 0;
        sum += cost * (this.counts[graph][readerOf.items[at] * placementCount + placement] - itself);
      }
    }
    return sum;
  }
}
