import type { Constraint } from '../../league/constraint.ts';
import type { EventIndex, League, SlotIndex } from '../../league/league.ts';
import { clashGraph, Marks } from '../clashes.ts';
import { Domains } from '../domains.ts';
import type { Facts } from '../facts.ts';
import { separateTimes } from '../times.ts';
import { isFence } from './fences.ts';

/** The sort of trouble that an impossible set of facts is, and how far it reaches in the whole league. */
export interface Diagnosis {
  /** `tangle` is any conflict that is not a matter of counting. */
  readonly shortage: 'slot' | 'places' | 'times' | 'tangle';
  /** The slots that the facts leave open to their events. */
  readonly slots: readonly SlotIndex[];
  /** How many places or separate times those slots offer. */
  readonly supply: number;
  /**
   * The league's events that compete for them. A smallest conflict names one more than the supply, but the
   * scheduler needs to know when the league is short by twenty.
   */
  readonly competing: readonly EventIndex[];
}

function allClash(league: League, { events, constraints }: Facts): boolean {
  const graph = clashGraph(league.events.length, constraints);
  const marks = new Marks(league.events.length);
  return events.every((event) => {
    marks.setToRivals(graph, event);
    return events.every((other) => other === event || marks.has(other));
  });
}

/** The whole of the one group that the conflict's events were drawn from, or else just those events. */
function wholeGroup(whole: Facts, conflict: Facts): readonly EventIndex[] {
  const [part, ...others] = conflict.constraints.filter((each) => !isFence(each));
  if (others.length > 0 || part.rule === 'not compatible') return conflict.events;
  const group = whole.constraints.find((each: Constraint) => each.rule === part.rule && each.clause === part.clause);
  return group?.shape === 'apart' ? group.events : conflict.events;
}

export function diagnose(league: League, whole: Facts, conflict: Facts): Diagnosis {
  const { events, constraints } = conflict;
  const slots = new Domains(league, conflict).slotsOfAny(events);
  const domains = new Domains(league, whole);
  const inside = new Set(slots);
  const kinds = new Set(events.map((event) => league.events[event].kind));
  const confined = (candidates: readonly EventIndex[]): EventIndex[] =>
    candidates.filter(
      (event) => kinds.has(league.events[event].kind) && domains.slotsOf(event).every((slot) => inside.has(slot)),
    );

  if (slots.length === 0) return { shortage: 'slot', slots, supply: 0, competing: confined(whole.events) };
  const causes = constraints.filter((each) => !isFence(each));
  if (causes.every((each) => each.shape === 'capacity')) {
    const supply = slots.reduce((sum, slot) => sum + league.slots[slot].max, 0);
    if (supply < events.length) return { shortage: 'places', slots, supply, competing: confined(whole.events) };
  } else if (causes.every((each) => each.shape !== 'capacity')) {
    const supply = separateTimes(league, slots).length;
    if (supply === events.length - 1 && allClash(league, conflict)) {
      return { shortage: 'times', slots, supply, competing: confined(wholeGroup(whole, conflict)) };
    }
  }
  return { shortage: 'tangle', slots, supply: 0, competing: events };
}
