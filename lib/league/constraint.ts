import type { EventIndex, League, Schedule, SlotIndex } from './league.ts';

export type HardRuleName =
  | 'capacity'
  | 'own practice'
  | 'not compatible'
  | 'unwanted'
  | 'evening division'
  | 'senior games'
  | 'league meeting'
  | 'showcase'
  | 'partial assignment';

interface Sourced {
  readonly rule: HardRuleName;
  /** The line that states it; undefined when it follows from the events' names and a default of the policy. */
  readonly line: number | undefined;
  /** Where the policy has a list for the rule, such as its blocked times: the position in that list. */
  readonly clause?: number;
}

/** The slot holds at most its maximum. */
export interface Capacity extends Sourced {
  readonly shape: 'capacity';
  readonly slot: SlotIndex;
}

/** None of the events is in any of the slots. */
export interface Barred extends Sourced {
  readonly shape: 'barred';
  readonly events: readonly EventIndex[];
  readonly slots: readonly SlotIndex[];
}

/** The event is in this slot. With no slot, it can be nowhere. */
export interface Pinned extends Sourced {
  readonly shape: 'pinned';
  readonly event: EventIndex;
  readonly slot: SlotIndex | undefined;
}

/** No two of the events overlap. */
export interface Apart extends Sourced {
  readonly shape: 'apart';
  readonly events: readonly EventIndex[];
}

/** No event on the left overlaps one on the right. The sides share no event. */
export interface Across extends Sourced {
  readonly shape: 'across';
  readonly left: readonly EventIndex[];
  readonly right: readonly EventIndex[];
}

/**
 * Every hard rule comes down to these five shapes, which are all that the search and the proofs know.
 * Groups stay groups, so that a league's constraints are no larger than its file.
 * That an event takes one slot of its own kind goes without saying.
 */
export type Constraint = Capacity | Barred | Pinned | Apart | Across;

/**
 * Whether `events` can all be placed under `constraints`, with the league's other events left out.
 * A slot with no capacity constraint holds any number.
 */
export type Decide = (
  league: League,
  events: readonly EventIndex[],
  constraints: readonly Constraint[],
  shouldStop: () => boolean,
  /** Given the placement behind `possible`, by event index. It spares a proof many further questions. */
  onPlaced?: (schedule: Schedule) => void,
) => 'possible' | 'impossible' | 'unknown';
