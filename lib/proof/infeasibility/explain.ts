import type { Constraint, Decide } from '../../league/constraint.ts';
import type { League } from '../../league/league.ts';
import { allFacts, type Facts } from '../facts.ts';
import { type Conflict, describeConflict } from './conflict.ts';
import { diagnose } from './diagnosis.ts';
import { directRefutations, type Effort, type Refutation, refuteFacts } from './refute.ts';
import { type Shrunk, shrink } from './shrink.ts';
import { summarise } from './summary.ts';

/** Steps of the clique search: a millisecond or two before every search, and a second or so when one has stalled. */
const QUICK: Effort = { steps: 150_000, shouldStop: () => false };
const THOROUGH_STEPS = 60_000_000;

/** A cheap, certain and repeatable proof that the league has no schedule. Finding none proves nothing. */
export function refute(league: League, constraints: readonly Constraint[]): Refutation | undefined {
  return refuteFacts(league, allFacts(league, constraints), QUICK);
}

/** The same with a far longer search for mutually clashing events, for when no schedule turns up. */
export function refuteHarder(
  league: League,
  constraints: readonly Constraint[],
  shouldStop: () => boolean,
): Refutation | undefined {
  return refuteFacts(league, allFacts(league, constraints), { steps: THOROUGH_STEPS, shouldStop });
}

/** A smallest conflict, and direct proofs of other shortages. The proof with the fewest events is the one told. */
export function findConflict(
  league: League,
  whole: Facts,
  refutation: Refutation | undefined,
  decide: Decide,
  shouldStop: () => boolean,
): { conflict: Shrunk; others: Refutation[] } {
  const direct = refutation ? directRefutations(league, whole, QUICK) : [];
  const [first = refutation] = direct.sort((a, b) => a.events.length - b.events.length);
  const conflict = shrink(league, whole, first, decide, shouldStop);
  return { conflict, others: direct.slice(conflict.events.length === first?.events.length ? 1 : 0) };
}

/**
 * Says why a league has no schedule. The league must be proven impossible, by `refutation` or by a complete search.
 * The answer is the same on every machine unless `shouldStop` cuts the work short.
 */
export function explainImpossible(
  league: League,
  constraints: readonly Constraint[],
  refutation: Refutation | undefined,
  decide: Decide,
  shouldStop: () => boolean,
): Conflict {
  const whole = allFacts(league, constraints);
  const { conflict, others } = findConflict(league, whole, refutation, decide, shouldStop);
  const described = describeConflict(league, whole, conflict);
  const summaries = others
    .map((other) => summarise(league, other, diagnose(league, whole, other)))
    .filter((summary) => summary !== described.summary);
  return summaries.length > 0 ? { ...described, others: summaries } : described;
}
