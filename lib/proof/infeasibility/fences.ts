import type { Barred, Constraint, Pinned } from '../../league/constraint.ts';
import type { EventIndex, League, SlotIndex } from '../../league/league.ts';

/** A constraint that keeps events out of slots whatever the other events do. */
export type Fence = Barred | Pinned;

export function isFence(constraint: Constraint): constraint is Fence {
  return constraint.shape === 'barred' || constraint.shape === 'pinned';
}

function fencedEvents(fence: Fence): readonly EventIndex[] {
  return fence.shape === 'barred' ? fence.events : [fence.event];
}

export function fencedSlots(league: League, fence: Fence): readonly SlotIndex[] {
  if (fence.shape === 'barred') return fence.slots;
  return league.slots.map((slot) => slot.index).filter((slot) => slot !== fence.slot);
}

/**
 * Fences that keep the events within `slots`, none of which the others make needless.
 * Where there is a choice, one fence that says much is kept over many that each say little.
 */
export function fencesAround(league: League, slots: readonly SlotIndex[], constraints: readonly Constraint[]): Fence[] {
  const inside = new Set(slots);
  const fences = constraints.filter(isFence).map((fence) => {
    const outside = fencedSlots(league, fence).filter((slot) => !inside.has(slot));
    const gaps = fencedEvents(fence).flatMap((event) =>
      outside
        .filter((slot) => league.slots[slot].kind === league.events[event].kind)
        .map((slot) => event * league.slots.length + slot),
    );
    return { fence, gaps };
  });
  const closers = new Map<number, number>();
  const recount = (gaps: readonly number[], change: number): void => {
    for (const gap of gaps) closers.set(gap, (closers.get(gap) ?? 0) + change);
  };
  for (const { gaps } of fences) recount(gaps, 1);
  const needed = new Set<Fence>();
  for (const { fence, gaps } of fences.toSorted((a, b) => a.gaps.length - b.gaps.length)) {
    if (gaps.some((gap) => closers.get(gap) === 1)) needed.add(fence);
    else recount(gaps, -1);
  }
  return fences.map(({ fence }) => fence).filter((fence) => needed.has(fence));
}
