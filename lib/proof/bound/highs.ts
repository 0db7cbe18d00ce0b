import type { Highs } from 'highs';
import { allRows, lpText, modelOf } from '../zero-one.ts';
import type { Choices, Column } from './choices.ts';
import type { Pursuit } from './pursuit.ts';
import type { Relaxation } from './relaxation.ts';
import { FORBIDDEN } from './rows.ts';

/** HiGHS works to tolerances, so its bound is lowered by this much, and by this share, before it is rounded up. */
const MARGIN = 0.01;
const RELATIVE_MARGIN = 1e-7;
/** With more units than this at stake, its tolerances could amount to a unit. */
const MOST_UNITS = 1e8;
/** A search that has used this share of its time must have closed that share of the gap, or it is given up. */
const TRIAL = { time: 0.3, gap: 0.15 };

/** With more columns than this in play and a wider gap, HiGHS spends minutes to gain a unit or two. */
const FAR = { columns: 2000, gap: 0.01 };

let loading: Promise<Highs> | undefined;

async function load(): Promise<Highs> {
  // The package's types describe its CommonJS build, where the default export lies one level deeper.
  const { default: loadHighs } = (await import('highs')) as unknown as { default: () => Promise<Highs> };
  return loadHighs();
}

/** The relaxation as it stood for the whole league, with no column closed. */
type Priced = Pick<Relaxation, 'pricedCosts' | 'value' | 'rows'>;

/** Which columns a schedule cheaper than `ceiling` could use, going by the relaxation's prices. */
function promisingColumns({ first }: Choices, { pricedCosts, value }: Priced, ceiling: number): Set<Column> {
  const promising = new Set<Column>();
  for (let event = 0; event + 1 < first.length; event++) {
    const cheapest = Math.min(...pricedCosts.subarray(first[event], first[event + 1]));
    for (let column = first[event]; column < first[event + 1]; column++) {
      const surcharge = pricedCosts[column] - cheapest;
      if (surcharge === 0 || value + surcharge <= ceiling - 1) promising.add(column);
    }
  }
  return promising;
}

/**
 * Asks HiGHS for a schedule cheaper than the incumbent, and passes on its bound as it rises.
 */
export async function closeWithHighs(
  choices: Choices,
  relaxation: Priced,
  pursuit: Pursuit,
  seconds: number,
): Promise<void> {
  // Schedules that cost the ceiling or more are left out, so nothing above it is proven.
  const ceiling = pursuit.incumbent;
  const raise = (bound = Number.NEGATIVE_INFINITY): void =>
    pursuit.raise(Math.min(ceiling, bound * (1 - RELATIVE_MARGIN) - MARGIN));
  const promising = promisingColumns(choices, relaxation, ceiling);
  const isFar = promising.size > FAR.columns && !(pursuit.bound >= (1 - FAR.gap) * ceiling);
  if (isFar || choices.worst > MOST_UNITS) return;
  loading ??= load();
  const highs = await loading;
  if (pursuit.isOver) return;

  const cuts = relaxation.rows.filter((row) => row.rate === FORBIDDEN);
  const data = lpText(modelOf(choices, [...allRows(choices), ...cuts], (column) => promising.has(column)));
  const start = pursuit.bound;
  const { callbackType, modelStatus } = highs.constants;

  highs.withModel({ format: 'lp', data }, (model) => {
    model.options.set({ output_flag: false, time_limit: seconds, mip_rel_gap: 0, mip_heuristic_effort: 0 });
    if (Number.isFinite(ceiling)) model.options.set('objective_bound', ceiling - 0.5);
    model.run({
      [callbackType.mipInterrupt](event) {
        raise(event.data.mip_dual_bound);
        const isLate = (event.data.running_time ?? 0) > TRIAL.time * seconds;
        const isHopeless = isLate && pursuit.bound - start < TRIAL.gap * (pursuit.incumbent - start);
        if (pursuit.isOver || isHopeless) event.interrupt();
      },
    });
    const status = model.getModelStatus();
    if (status === modelStatus.infeasible) pursuit.raise(ceiling);
    else if (status === modelStatus.optimal) raise(Number(model.info.get('mip_dual_bound')));
  });
}
