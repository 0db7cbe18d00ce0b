import { type Schedule, sameSchedule, UNPLACED } from '../../model/model.ts';
import { REPAIR } from '../parameters.ts';
import type { Random } from '../random.ts';

/** A partial schedule with no conflict, and what it leaves open to the other events. */
export interface Checker {
  readonly placementOf: Int32Array;
  /** Unplaces every event. */
  reset(random: Random): void;
  /** An unplaced event with few open placements. There must be one. */
  mostConstrained(): number;
  /** The event's placements by position. They include all that it is allowed. */
  branchCount(event: number): number;
  branchAt(event: number, position: number): number;
  isOpen(event: number, placement: number): boolean;
  /** The last to be assigned is the first to be unassigned. */
  assign(event: number, placement: number): void;
  unassign(event: number): void;
  noteDeadEnd(event: number): void;
}

export interface TreeQuery {
  /** The placement to try first for each event. */
  readonly hint: Schedule;
  /** Valid schedules that do not count as an answer. */
  readonly unlike: readonly Schedule[];
  /** How many to back out of before giving up. */
  readonly deadEnds: number;
  readonly shouldStop: () => boolean;
}

/** `exhausted` is a proof: every branch was tried. */
export type TreeOutcome = 'found' | 'exhausted' | 'gave up';

/**
 * The paper's or-tree: a complete backtracking search, most constrained event first, with forward checking.
 * A pinned event has one placement, so the tree's first levels are the paper's start state.
 */
export class OrTree {
  /** The schedule, after `found`. */
  readonly placementOf: Int32Array;
  private readonly random: Random;
  private readonly checker: Checker;
  // The explicit stack: at each depth the event, how many of its branches were tried, and where they start.
  private readonly branching: Int32Array;
  private readonly tried: Int32Array;
  private readonly offset: Int32Array;

  constructor(checker: Checker, random: Random) {
    const eventCount = checker.placementOf.length;
    this.random = random;
    this.checker = checker;
    this.placementOf = this.checker.placementOf;
    this.branching = new Int32Array(eventCount);
    this.tried = new Int32Array(eventCount);
    this.offset = new Int32Array(eventCount);
  }

  search({ hint, unlike, deadEnds: mostDeadEnds, shouldStop }: TreeQuery): TreeOutcome {
    const { checker, placementOf } = this;
    checker.reset(this.random);
    let depth = 0;
    let deadEnds = 0;
    let descending = true;
    while (depth >= 0) {
      if (depth === placementOf.length) {
        if (!unlike.some((other) => sameSchedule(placementOf, other))) return 'found';
        descending = false;
        depth--;
        continue;
      }
      if (descending) this.open(depth);
      else checker.unassign(this.branching[depth]);

      const placement = this.nextBranch(depth, hint);
      descending = placement !== UNPLACED;
      if (descending) {
        checker.assign(this.branching[depth++], placement);
        continue;
      }
      checker.noteDeadEnd(this.branching[depth--]);
      deadEnds++;
      const isSpent = deadEnds > mostDeadEnds || (deadEnds % REPAIR.stopCheckInterval === 0 && shouldStop());
      if (isSpent && depth >= 0) return 'gave up';
    }
    return 'exhausted';
  }

  private open(depth: number): void {
    const event = this.checker.mostConstrained();
    this.branching[depth] = event;
    this.tried[depth] = 0;
    this.offset[depth] = this.random.below(this.checker.branchCount(event));
  }

  /** The hinted placement, then the others from a random one on; `UNPLACED` when none is left. */
  private nextBranch(depth: number, hint: Schedule): number {
    const event = this.branching[depth];
    const hinted = hint[event];
    if (this.tried[depth] === 0) {
      this.tried[depth]++;
      if (hinted !== UNPLACED && this.checker.isOpen(event, hinted)) return hinted;
    }
    const size = this.checker.branchCount(event);
    while (this.tried[depth] <= size) {
      const placement = this.checker.branchAt(event, (this.offset[depth] + this.tried[depth]++) % size);
      if (placement !== hinted && this.checker.isOpen(event, placement)) return placement;
    }
    return UNPLACED;
  }
}
