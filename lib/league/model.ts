import type { Policy } from './policy.ts';
import type { WeeklyTime } from './time.ts';

/** Version 2 reads `#` and `//` between quotes as text. A stored run names the version that its input is read by. */
export const LEAGUE_FORMAT_VERSION = 2;

export type Kind = 'game' | 'practice';

/** A position in `League.events`. */
export type EventIndex = number;
/** A position in `League.slots`. */
export type SlotIndex = number;

/** Something the league file says, with the line that says it (counted from 1). */
export interface Stated {
  readonly line: number;
}

export interface Slot extends WeeklyTime, Stated {
  readonly index: SlotIndex;
  readonly kind: Kind;
  /** The day as schedules write it, such as `MO`. It stands for every day in `weekdays`. */
  readonly day: string;
  readonly max: number;
  readonly min: number;
}

export interface LeagueEvent extends Stated {
  readonly index: EventIndex;
  /** The name as first spelled in the file, with single blanks. */
  readonly id: string;
  readonly kind: Kind;
  /** `CMSA`. This and the three fields below are folded by `nameKey`, so they compare with `===`. */
  readonly association: string;
  /** `U12`, when the name has an age group. */
  readonly age: string | undefined;
  /** `CMSA U12T1`. A showcase carries the tier that it is booked for. */
  readonly tier: string;
  /** `01`; undefined for an event of the whole tier. */
  readonly division: string | undefined;
  /** Set on a showcase, whose `line` is the one that calls for it. The slot may not exist. */
  readonly showcase: { readonly day: string; readonly start: number } | undefined;
}

export interface EventPair extends Stated {
  readonly first: EventIndex;
  readonly second: EventIndex;
}

export interface Placement extends Stated {
  readonly event: EventIndex;
  readonly slot: SlotIndex;
}

export interface Preference extends Placement {
  readonly value: number;
}

/** A league with every name resolved. Lines that were ignored with a warning are not in it. */
export interface League {
  readonly name: string;
  readonly policy: Policy;
  readonly slots: readonly Slot[];
  /** Listed games and practices, and the showcases that the policy adds. */
  readonly events: readonly LeagueEvent[];
  readonly incompatible: readonly EventPair[];
  readonly unwanted: readonly Placement[];
  readonly preferences: readonly Preference[];
  readonly pairs: readonly EventPair[];
  /** Partial assignments. */
  readonly pins: readonly Placement[];
  readonly sheets?: Sheets;
}

/** Present when a league is on several sheets of a workbook. Its lines then count on from one sheet to the next. */
export type Sheets = readonly {
  readonly name: string;
  /** Row 1 is the line after this one. */
  readonly line: number;
}[];

/** The slot of each event, by event index; `UNPLACED` where it has none. */
export type Schedule = ArrayLike<SlotIndex>;
export const UNPLACED = -1;

/** A warning or an error. `line` is absent when the fault lies in no one line. */
export interface Diagnostic {
  readonly line?: number;
  /** Where that line is, in a league on several sheets. */
  readonly sheet?: string;
  readonly row?: number;
  /** The cause, and what to write instead where that is known. */
  readonly message: string;
  /** The line's own text, shortened when long. */
  readonly text?: string;
}
