// A lower bound for a model on fields: what each team must pay with all the fields to itself.

import { append, sumOf } from '../../model/collections.ts';
import { areRelated, unitOf } from '../../model/evaluate.ts';
import { levelsOf } from '../../model/fields/levels.ts';
import { wordsOf } from '../../model/fields/masks.ts';
import { dependsOnDayAlone } from '../../model/fields/relations.ts';
import { leftOutPlacementOf } from '../../model/left-out.ts';
import type { EventIndex, Model, PlacementIndex, RelationTerm } from '../../model/model.ts';

/** Past this many steps for one group, its events are taken one by one. */
const MOST_STEPS = 200_000;

/** An event's cheapest placement on one day, or its being left out. */
interface DayChoice {
  readonly placement: PlacementIndex;
  readonly cost: number;
}

type DayTerm = RelationTerm & { readonly cost: number };

/**
 * Keeps the unary terms, and the relations within a group that depend on the day alone. All other terms are dropped,
 * which can only lower the optimum. Each group's best choice of days is then found by branch and bound.
 */
export function weeksBound(model: Model): number {
  const terms = [...model.constraints.map((term) => ({ ...term, cost: Number.POSITIVE_INFINITY })), ...model.penalties]
    .filter((term) => term.type === 'relation')
    .filter(({ relation, wanted, others }) => dependsOnDayAlone(relation) && !wanted && !others);
  const groupOf = new Map<EventIndex, readonly EventIndex[]>();
  const termsIn = new Map<readonly EventIndex[], DayTerm[]>();
  for (const term of terms.sort((a, b) => b.events.length - a.events.length)) {
    const groups = new Set(term.events.map((event) => groupOf.get(event)));
    const [group = term.events] = groups;
    if (groups.size > 1) continue;
    for (const event of group) groupOf.set(event, group);
    append(termsIn, group, term);
  }
  for (const event of model.events.keys()) if (!groupOf.has(event)) termsIn.set([event], []);
  const unit = unitOf(model);
  const bound = sumOf([...termsIn].map(([events, own]) => cheapestWeek(model, events, own, unit)));
  return Number.isFinite(bound) ? bound : 0;
}

function choicesOf(model: Model, event: EventIndex, unit: number): DayChoice[] {
  const { profileOf, firstLevel, firstEntry, entries, cost, leftOutCost } = levelsOf(model);
  const { day, first } = wordsOf(model);
  const profile = profileOf[event];
  const choices = [{ placement: leftOutPlacementOf(model, event), cost: leftOutCost[profile] * unit }];
  for (let level = firstLevel[profile], seen = 0; level < firstLevel[profile + 1]; level++) {
    for (let at = firstEntry[level]; at < firstEntry[level + 1]; at++) {
      const word = entries[2 * at];
      if (!(seen & (1 << day[word]))) choices.push({ placement: first[word], cost: cost[level] * unit });
      seen |= 1 << day[word];
    }
  }
  return choices.sort((a, b) => a.cost - b.cost);
}

function cheapestWeek(model: Model, events: readonly EventIndex[], terms: readonly DayTerm[], unit: number): number {
  const choices = events.map((event) => choicesOf(model, event, unit));
  const leastFrom = choices.map((_, position) => sumOf(choices.slice(position).map(([{ cost }]) => cost)));
  const chosen: PlacementIndex[] = [];
  let [best, steps] = [Number.POSITIVE_INFINITY, 0];
  const extend = (position: number, soFar: number): void => {
    if (position === events.length) best = Math.min(best, soFar);
    if (position === events.length || soFar + leastFrom[position] >= best || ++steps > MOST_STEPS) return;
    const own = terms.filter((term) => term.events.includes(events[position]));
    for (const { placement, cost } of choices[position]) {
      let total = soFar + cost;
      for (let before = 0; before < position; before++) {
        for (const term of own) {
          if (term.events.includes(events[before]) && areRelated(model, term.relation, placement, chosen[before]))
            total += term.cost;
        }
      }
      chosen[position] = placement;
      extend(position + 1, total);
    }
  };
  extend(0, 0);
  return steps > MOST_STEPS ? leastFrom[0] : best;
}
