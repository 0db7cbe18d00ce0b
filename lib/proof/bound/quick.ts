import type { Constraint } from '../../league/constraint.ts';
import { groupBy } from '../../league/groups.ts';
import type { League } from '../../league/model.ts';
import { ratesOf, type Weights } from '../../league/weights.ts';
import { Domains } from '../domains.ts';
import { allFacts } from '../facts.ts';

/** No valid schedule costs less than each event does in its best slot. */
export function quickBound(league: League, constraints: readonly Constraint[], weights: Weights): number {
  const domains = new Domains(league, allFacts(league, constraints));
  let unmet = 0;
  for (const [event, wishes] of groupBy(league.preferences, (wish) => wish.event)) {
    const met = new Map<number, number>();
    for (const { slot, value } of wishes) {
      unmet += value;
      if (domains.has(event, slot)) met.set(slot, (met.get(slot) ?? 0) + value);
    }
    unmet -= Math.max(0, ...met.values());
  }
  return unmet * ratesOf(weights).preference;
}
