import type { Constraint, HardRuleName } from '../constraint.ts';
import type { Draft } from '../draft.ts';
import type { EventIndex, League, LeagueEvent, Schedule, SlotIndex } from '../league.ts';
import type { Rates } from '../weights.ts';

export interface Wording {
  readonly demand: string;
  readonly remedy: string;
}

/**
 * A hard rule says what it demands of a league, as constraints, and owns the words for them.
 * The constraint it is asked about may have been narrowed to the events and slots that matter.
 * Sentences have no full stop, so that a caller can join them.
 */
export interface HardRule<Shape extends Constraint = Constraint> {
  readonly name: HardRuleName;
  constraints(league: League): Shape[];
  /** What the league's own settings call the rule, where they can name it. */
  title?(league: League, constraint: Shape): string;
  /** What the constraint demands. */
  demand(league: League, constraint: Shape): string;
  /** The change to the file that does away with the constraint. A rule that nothing switches off has none. */
  remedy?(league: League, constraint: Shape): string;
  /** One demand and one remedy for many constraints, where a rule has one for each line of the file. */
  together?(league: League, constraints: readonly Shape[]): Wording;
  /** What the rule would ask of a slot added for the event, each to follow "a slot that". */
  newSlot?(league: League, event: LeagueEvent): string[];
}

export type PenaltyName = 'minimum' | 'preference' | 'pair' | 'section';

/** One thing that a schedule pays for. */
export interface Charge {
  readonly cost: number;
  /** Put off until someone reads it: most callers want only the cost. */
  describe(): { readonly message: string; readonly events: readonly EventIndex[]; readonly lines: readonly number[] };
}

/** By how much a penalty changes when an event that is unplaced in the draft takes the slot. */
export type Placing = (draft: Draft, event: EventIndex, slot: SlotIndex) => number;

/** An unplaced event is in no slot: it meets no preference and is with no partner. */
export interface Penalty {
  readonly name: PenaltyName;
  charges(league: League, schedule: Schedule, rates: Rates): Charge[];
  /** The same charges seen from one event, so that a move can be priced without judging the whole schedule. */
  placing(league: League, rates: Rates): Placing;
}
