import type { Constraint } from '../league/constraint.ts';
import type { EventIndex } from '../league/league.ts';

/** An event's rivals under one constraint. A group's list includes the event itself. */
export type Rivals = readonly EventIndex[];

/** Who may not overlap whom. Members of a group share its one list, so the graph is no larger than the file. */
export type ClashGraph = readonly (readonly Rivals[])[];

export function clashGraph(eventCount: number, constraints: readonly Constraint[]): ClashGraph {
  const graph: Rivals[][] = [];
  for (let event = 0; event < eventCount; event++) graph.push([]);
  const link = (events: Rivals, rivals: Rivals): void => {
    for (let at = 0; at < events.length; at++) graph[events[at]].push(rivals);
  };
  for (let at = 0; at < constraints.length; at++) {
    const constraint = constraints[at];
    if (constraint.shape === 'apart') link(constraint.events, constraint.events);
    else if (constraint.shape === 'across') {
      link(constraint.left, constraint.right);
      link(constraint.right, constraint.left);
    }
  }
  return graph;
}

/** Marks events in constant time and forgets them all in constant time. */
export class Marks {
  private readonly stamps: Int32Array;
  private stamp = 1;

  constructor(eventCount: number) {
    this.stamps = new Int32Array(eventCount);
  }

  clear(): void {
    this.stamp++;
  }

  has(event: EventIndex): boolean {
    return this.stamps[event] === this.stamp;
  }

  add(event: EventIndex): void {
    this.stamps[event] = this.stamp;
  }

  /** Leaves exactly the event's rivals marked, and returns the steps that took. */
  setToRivals(graph: ClashGraph, event: EventIndex): number {
    const { stamps } = this;
    const stamp = ++this.stamp;
    const lists = graph[event];
    let steps = 0;
    for (let list = 0; list < lists.length; list++) {
      const rivals = lists[list];
      for (let at = 0; at < rivals.length; at++) stamps[rivals[at]] = stamp;
      steps += rivals.length;
    }
    stamps[event] = 0;
    return steps;
  }
}
