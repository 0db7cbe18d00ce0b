import type { Highs } from 'highs';
import { type ColumnIndex, type Columns, HARD } from './columns.ts';
import type { Relaxation } from './relaxation.ts';
import type { BoundTracker } from './tracker.ts';
import { lpText, zeroOneModel } from './zero-one.ts';

/** HiGHS works to tolerances, so its bound is lowered by this much, and by this share, before it is rounded up. */
const MARGIN = { absolute: 0.01, relative: 1e-7 };
/** Once it has used this share of its time it must have closed that share of the gap, or it is given up. */
const PROBATION = { time: 0.3, gap: 0.15 };

let loading: Promise<Highs> | undefined;

export function loadHighs(): Promise<Highs> {
  // The package's types describe its CommonJS build, where the default export lies one level deeper.
  loading ??= import('highs').then((module) => (module as unknown as { default: () => Promise<Highs> }).default());
  return loading;
}

/** Reduced-cost fixing: the columns that a schedule cheaper than `upperBound` could use. */
export function promisingColumns(
  { first }: Columns,
  { reducedCosts, bound }: Relaxation,
  upperBound: number,
): Set<ColumnIndex> {
  const promising = new Set<ColumnIndex>();
  for (let event = 0; event + 1 < first.length; event++) {
    const cheapest = Math.min(...reducedCosts.subarray(first[event], first[event + 1]));
    for (let column = first[event]; column < first[event + 1]; column++) {
      const extra = reducedCosts[column] - cheapest;
      if (extra === 0 || bound + extra <= upperBound - 1) promising.add(column);
    }
  }
  return promising;
}

/** Asks HiGHS for a schedule cheaper than the incumbent, and passes on its bound as it rises. */
export function closeWithHighs(
  highs: Highs,
  columns: Columns,
  root: Relaxation,
  tracker: BoundTracker,
  seconds: number,
): void {
  // Schedules that cost as much as the incumbent are left out, so nothing above it is proven.
  const cutoff = tracker.incumbent;
  const raise = (bound = Number.NEGATIVE_INFINITY): void =>
    tracker.raise(Math.min(cutoff, bound * (1 - MARGIN.relative) - MARGIN.absolute));
  const promising = promisingColumns(columns, root, cutoff);
  const cuts = root.rows.filter((row) => row.rate === HARD);
  const data = lpText(zeroOneModel(columns, cuts, (column) => promising.has(column)));
  const start = tracker.bound;
  const { callbackType, modelStatus } = highs.constants;

  highs.withModel({ format: 'lp', data }, (model) => {
    model.options.set({ output_flag: false, time_limit: seconds, mip_rel_gap: 0, mip_heuristic_effort: 0 });
    if (Number.isFinite(cutoff)) model.options.set('objective_bound', cutoff - 0.5);
    model.run({
      [callbackType.mipInterrupt](event) {
        raise(event.data.mip_dual_bound);
        const isLate = (event.data.running_time ?? 0) > PROBATION.time * seconds;
        const isHopeless = isLate && tracker.bound - start < PROBATION.gap * (tracker.incumbent - start);
        if (tracker.isOver || isHopeless) event.interrupt();
      },
    });
    const status = model.getModelStatus();
    if (status === modelStatus.infeasible) tracker.raise(cutoff);
    else if (status === modelStatus.optimal) raise(Number(model.info.get('mip_dual_bound')));
  });
}
