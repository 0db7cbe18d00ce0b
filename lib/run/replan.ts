import { type League, type Schedule, UNPLACED } from '../league/league.ts';
import { formatSlot } from '../model/time.ts';
import { printingOrder } from '../report/bookings.ts';
import type { Result } from '../report/result.ts';

/** A published schedule, read against the league as it is now. */
export interface Baseline {
  /** `UNPLACED` for a new event, and for one whose slot is gone. */
  readonly schedule: Schedule;
  /** By event: where it was, as schedules write it. */
  readonly was: ReadonlyMap<number, string>;
  readonly dropped: readonly string[];
  readonly movePrice: number;
  /** No valid schedule moves fewer of the events placed in `schedule`. */
  readonly leastMoves: number;
}

/** The moves that the search pays for. An event whose slot is gone moves in every schedule, so it is not among them. */
export function pricedMoves(baseline: Baseline, schedule: Schedule): number {
  return Array.from(baseline.schedule).filter((slot, event) => slot !== UNPLACED && slot !== schedule[event]).length;
}

export function describeReplan(
  league: League,
  baseline: Baseline,
  schedule: Schedule,
): Required<Pick<Result, 'moved' | 'replan'>> {
  const events = printingOrder(league.events);
  const moved = events.flatMap(({ id, index }) => {
    const from = baseline.was.get(index);
    if (from === undefined || baseline.schedule[index] === schedule[index]) return [];
    return [{ event: id, from, to: formatSlot(league.slots[schedule[index]]) }];
  });
  const added = events.filter(({ index }) => !baseline.was.has(index)).map(({ id }) => id);
  const fewestMoves = pricedMoves(baseline, schedule) <= baseline.leastMoves;
  return { moved, replan: { added, dropped: baseline.dropped, fewestMoves } };
}
