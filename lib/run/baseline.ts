// A replan's baseline: the published schedule that it stays close to.

import type { League } from '../league/league.ts';
import type { ScheduleReading } from '../league/read/schedule.ts';
import { groupBy } from '../model/collections.ts';
import { type Model, type Penalty, type PenaltyRule, type Schedule, UNPLACED } from '../model/model.ts';
import { formatSlot } from '../model/time.ts';
import { printingOrder } from '../report/bookings.ts';
import type { Result } from '../report/result.ts';

/** A published schedule, read against the league as it is now. */
export interface Baseline extends ScheduleReading {
  readonly movePrice: number;
  /** No valid schedule moves fewer of the events placed in `schedule`. */
  readonly leastMoves: number;
}

const MOVE: PenaltyRule = { name: 'move', describe: () => 'An event has moved from the baseline' };

/** The model that the search is given, in which staying put is one more wanted placement. */
export function withMovePrice(model: Model, { schedule, movePrice: cost }: Baseline): Model {
  const eventsIn = groupBy(model.events.keys(), (event) => schedule[event]);
  const moves = model.placements.map((_, placement): Penalty => {
    const events = eventsIn.get(placement) ?? [];
    return { type: 'unary', rule: MOVE, line: undefined, cost, wanted: true, events, placements: [placement] };
  });
  return cost === 0
    ? model
    : { ...model, penalties: model.penalties.concat(moves), parts: [...model.parts, MOVE.name] };
}

/** The moves that the search pays for. An event whose slot is gone moves in every schedule, so it is not among them. */
export function pricedMoves(baseline: Baseline, schedule: Schedule): number {
  return baseline.schedule.filter((slot, event) => slot !== UNPLACED && slot !== schedule[event]).length;
}

export function describeReplan(
  league: League,
  baseline: Baseline,
  schedule: Schedule,
): Required<Pick<Result, 'moved' | 'replan'>> {
  const events = printingOrder(league.events);
  const listings = groupBy(baseline.entries, ({ event }) => event);
  const moved = events.flatMap(({ id, index }) => {
    const [from] = listings.get(index) ?? [];
    if (!from || baseline.schedule[index] === schedule[index]) return [];
    return [{ event: id, from: formatSlot(from), to: formatSlot(league.slots[schedule[index]]) }];
  });
  const added = events.filter(({ index }) => !listings.has(index)).map(({ id }) => id);
  const dropped = listings.get(undefined)?.map(({ name }) => name) ?? [];
  return { moved, replan: { added, dropped, fewestMoves: pricedMoves(baseline, schedule) <= baseline.leastMoves } };
}
