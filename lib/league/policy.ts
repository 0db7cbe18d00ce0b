import type { Kind } from './model.ts';
import { FRIDAY, MONDAY, THURSDAY, TUESDAY, WEDNESDAY, type WeeklyTime } from './time.ts';

/** A part of the policy has a line when `Settings:` states it, and none when it is a default. */
interface MaybeStated {
  readonly line?: number;
}

/** What a written day means for one kind of slot. */
export interface SlotPattern extends MaybeStated {
  readonly kind: Kind;
  readonly day: string;
  readonly weekdays: number;
  readonly minutes: number;
}

export type DivisionChoice =
  { readonly startsWith: string } | { readonly atLeast: number } | { readonly listed: readonly string[] };

export interface EveningPolicy extends MaybeStated {
  readonly start: number;
  readonly divisions: DivisionChoice;
}

/** Age groups of which no two games may overlap. */
export interface SeniorAges extends MaybeStated {
  readonly ages: readonly string[];
}

export interface BlockedTime extends WeeklyTime, MaybeStated {
  /** What the time is kept for, such as `league meeting`. */
  readonly name: string;
  readonly kinds: readonly Kind[];
}

/** An event `id` that takes a given slot whenever `tier` has a game. */
export interface ShowcaseBooking extends MaybeStated {
  readonly tier: string;
  readonly id: string;
  readonly kind: Kind;
  readonly day: string;
  readonly start: number;
}

/** A city's own rules. An empty list, or no evening, switches that rule off. */
export interface Policy {
  readonly patterns: readonly SlotPattern[];
  readonly evening: EveningPolicy | undefined;
  readonly seniorAges: readonly SeniorAges[];
  readonly blocked: readonly BlockedTime[];
  readonly showcases: readonly ShowcaseBooking[];
}

const HOUR = 60;

export const CALGARY: Policy = {
  patterns: [
    { kind: 'game', day: 'MO', weekdays: MONDAY | WEDNESDAY | FRIDAY, minutes: 60 },
    { kind: 'game', day: 'TU', weekdays: TUESDAY | THURSDAY, minutes: 90 },
    { kind: 'practice', day: 'MO', weekdays: MONDAY | WEDNESDAY, minutes: 60 },
    { kind: 'practice', day: 'TU', weekdays: TUESDAY | THURSDAY, minutes: 60 },
    { kind: 'practice', day: 'FR', weekdays: FRIDAY, minutes: 120 },
  ],
  evening: { start: 18 * HOUR, divisions: { startsWith: '9' } },
  seniorAges: [{ ages: ['U15', 'U16', 'U17', 'U19'] }],
  blocked: [{ name: 'league meeting', weekdays: TUESDAY, start: 11 * HOUR, end: 12.5 * HOUR, kinds: ['game'] }],
  showcases: [
    { tier: 'CMSA U12T1', id: 'CMSA U12T1S', kind: 'practice', day: 'TU', start: 18 * HOUR },
    { tier: 'CMSA U13T1', id: 'CMSA U13T1S', kind: 'practice', day: 'TU', start: 18 * HOUR },
  ],
};
