import { breachesOf, evaluate } from '../../model/evaluate.ts';
import { conflictGraphsOf, neighboursOf, relatedTo } from '../../model/graph.ts';
import type { EventIndex } from '../../model/model.ts';
import type { ColumnIndex, Columns } from './columns.ts';
import type { Relaxation, Snapshot } from './relaxation.ts';
import type { BoundTracker } from './tracker.ts';

/** The schedules that use none of the closed columns. None of them costs less than `bound`. */
interface Node {
  readonly bound: number;
  readonly closed: readonly ColumnIndex[];
  readonly start: Snapshot;
}

/** What a node costs beside its rounds, in the relaxation's steps. */
const OVERHEAD = { perNode: 20_000, perConstraint: 20 };

/** Best-first branch and bound on the relaxation. The lowest open node's bound holds for the whole model. */
export class BranchAndBound {
  private readonly columns: Columns;
  private readonly relaxation: Relaxation;
  /** The lowest bound last, and the newest last among equals, so that a tie is followed down to a schedule. */
  private readonly open: Node[] = [];
  /** The cost of the best schedule met here. The search's own is not used, since its timing varies. */
  private upperBound = Number.POSITIVE_INFINITY;
  private visits = 0;

  constructor(columns: Columns, relaxation: Relaxation) {
    this.columns = columns;
    this.relaxation = relaxation;
  }

  private get work(): number {
    const { perNode, perConstraint } = OVERHEAD;
    return this.relaxation.work + this.visits * (perNode + perConstraint * this.columns.model.constraints.length);
  }

  /** Returns whether the bound is now the optimum, or the model has no schedule. */
  run(tracker: BoundTracker, work: number): boolean {
    const limit = this.work + work;
    this.open.push({ bound: tracker.bound, closed: [], start: this.relaxation.snapshot() });
    for (let node = this.open.pop(); node && node.bound < this.upperBound; node = this.open.pop()) {
      tracker.raise(node.bound);
      if (tracker.isOver || this.work >= limit) return false;
      this.visit(node);
    }
    tracker.raise(this.upperBound);
    return true;
  }

  private visit(node: Node): void {
    const { columns, relaxation } = this;
    this.visits++;
    const closed = new Set(node.closed);
    const options = columns.model.events.map((_, event) =>
      columns.columnsOf(event).filter((column) => !closed.has(column)),
    );
    if (options.some((own) => own.length === 0)) return;

    relaxation.restore(node.start, closed);
    const { least, most } = relaxation.costRange;
    const rounds = [most, Math.sqrt(most * least), 0.5 * least].map((stepSize) =>
      Math.ceil(relaxation.round(stepSize)),
    );
    const bound = Math.max(node.bound, ...rounds);
    const { values } = relaxation;
    const rounded = options.map((own) => own.reduce((a, b) => (values[b] > values[a] ? b : a)));
    const violating = this.tryAsSchedule(rounded);
    if (bound >= this.upperBound) return;

    // Branches on the most fractional event, with a preference for one that breaks a constraint when rounded.
    const score = (event: EventIndex): number => 1 - values[rounded[event]] + (violating.has(event) ? 0.25 : 0);
    const undecided = options.flatMap((own, event) => (own.length > 1 ? [event] : []));
    if (undecided.length === 0) return;
    const event = undecided.reduce((a, b) => (score(b) > score(a) ? b : a));
    const start = relaxation.snapshot();
    this.add({ bound, start, closed: [...closed, rounded[event]] });
    this.add({ bound, start, closed: [...closed, ...this.ruledOutBy(event, rounded[event])] });
  }

  /** Lowers the upper bound if the columns make a valid schedule. Returns the events that break a constraint. */
  private tryAsSchedule(chosen: readonly ColumnIndex[]): Set<EventIndex> {
    const { model, placementOf, unit } = this.columns;
    const schedule = chosen.map((column) => placementOf[column]);
    const violations = breachesOf(model, schedule, model.constraints);
    if (violations.length === 0) this.upperBound = Math.min(this.upperBound, evaluate(model, schedule).penalty / unit);
    return new Set(violations.flatMap(({ events }) => events));
  }

  /** The event's other columns, and those of its neighbours that conflict with the chosen one. */
  private ruledOutBy(event: EventIndex, chosen: ColumnIndex): ColumnIndex[] {
    const { columns } = this;
    return [
      ...columns.columnsOf(event).filter((column) => column !== chosen),
      ...conflictGraphsOf(columns.model).flatMap((graph) =>
        columns.columnsIn(neighboursOf(graph, event), relatedTo(graph, columns.placementOf[chosen])),
      ),
    ];
  }

  private add(node: Node): void {
    this.open.splice(this.open.findLastIndex(({ bound }) => bound >= node.bound) + 1, 0, node);
  }
}
