import { eventsOf } from '../../league/breaches.ts';
import type { Constraint } from '../../league/constraint.ts';
import { linesBehind } from '../../league/judge.ts';
import type { League } from '../../league/league.ts';
import { HARD_RULES, ruleNamed } from '../../league/rules/index.ts';
import { eventNames, nounFor, slotName } from '../../league/words.ts';
import { groupBy, sortedLines } from '../../model/collections.ts';
import { count, fewOf, numeral } from '../../model/words.ts';
import type { Facts } from '../facts.ts';
import { type Diagnosis, diagnose } from './diagnosis.ts';
import type { Shrunk } from './shrink.ts';
import { summarise } from './summary.ts';

/** Facts that cannot all hold, in a scheduler's words. */
export interface Conflict {
  readonly summary: string;
  readonly events: readonly string[];
  readonly lines: readonly number[];
  readonly facts: readonly { readonly message: string; readonly lines: readonly number[] }[];
  /** Changes that would each lift this conflict. */
  readonly remedies: readonly string[];
  /** False when time ran out before every fact was shown to be needed. */
  readonly smallest: boolean;
  /** Summaries of further conflicts, of other sorts, that are already known. */
  readonly others?: readonly string[];
}

interface Statement {
  readonly message: string;
  readonly lines: readonly number[];
  readonly remedy: string | undefined;
}

/** Past these many constraints of one rule, one sentence stands for them all. */
const MOST_SPELLED_OUT = 6;
const MOST_EVENTS_NAMED = 30;
const MOST_REMEDIES_A_RULE = 2;

function statementsOf(league: League, constraints: readonly Constraint[]): Statement[] {
  const rule = ruleNamed(constraints[0].rule);
  const linesOf = (constraint: Constraint): number[] => linesBehind(league, constraint, eventsOf(constraint));
  const together = constraints.length > MOST_REMEDIES_A_RULE ? rule.together?.(league, constraints) : undefined;
  if (together && constraints.length > MOST_SPELLED_OUT) {
    return [{ message: together.demand, lines: sortedLines(constraints.flatMap(linesOf)), remedy: together.remedy }];
  }
  return constraints.map((constraint) => ({
    message: rule.demand(league, constraint),
    lines: linesOf(constraint),
    remedy: together?.remedy ?? rule.remedy?.(league, constraint),
  }));
}

function eventStatement(league: League, { events }: Facts, { competing }: Diagnosis): Statement {
  const names = eventNames(league, events, 'and', MOST_EVENTS_NAMED);
  const noun = nounFor(league, events);
  const lines = sortedLines(events.map((event) => league.events[event].line));
  const excess = competing.length - events.length + 1;
  const droppable = events.filter((event) => !league.events[event].showcase);
  const drop =
    excess > 1 && events.length > 1
      ? `Drop at least ${numeral(excess)} of the ${count(competing.length, noun)}`
      : `Drop ${droppable.length > 3 && droppable.length === events.length ? `one of these ${count(events.length, noun)}` : eventNames(league, droppable, 'or')}`;
  const enough = excess > 1 ? ` (these ${numeral(events.length)} are already too many)` : '';
  return {
    message: events.length === 1 ? `${names} needs a ${noun} slot` : `${names} each need a slot${enough}`,
    lines,
    remedy: droppable.length > 0 ? drop : undefined,
  };
}

/**
 * Without any one event the rest fit, so a slot that one of them can have to itself lifts the conflict. What that slot
 * must be like is asked of every rule: one that plays no part in the conflict could still bar the new slot.
 */
function slotsToAdd(league: League, whole: Facts, { events, constraints }: Facts, diagnosis: Diagnosis): string[] {
  const { shortage, supply, competing } = diagnosis;
  const missing = shortage === 'tangle' ? 1 : competing.length - supply;
  const pinned = new Set(whole.constraints.flatMap((each) => (each.shape === 'pinned' ? [each.event] : [])));
  if (events.every((event) => pinned.has(event))) {
    const { kind, showcase } = league.events[events[0]];
    // Where the showcase's own rule is in the conflict, that rule gives this remedy.
    return showcase && constraints.length === 0 ? [`Add the ${slotName({ kind, ...showcase })}`] : [];
  }
  const movable = (missing > 1 ? competing : events).filter((event) => !pinned.has(event));
  const apart = shortage === 'times' || shortage === 'tangle' ? ['overlaps none of the present ones'] : [];
  return [...groupBy(movable, (event) => league.events[event].kind)].map(([kind, candidates]) => {
    const demands = candidates.map((event) =>
      HARD_RULES.flatMap((rule) => rule.newSlot?.(league, league.events[event]) ?? []),
    );
    // The new places can go to the events that ask least of them.
    const easiest = demands.sort((a, b) => a.length - b.length).slice(0, Math.max(1, missing));
    const conditions = [...new Set(easiest.flat()), ...apart];
    const that = conditions.length > 0 ? ` that ${fewOf(conditions)}` : '';
    if (shortage === 'times' && missing > 1) return `Add ${count(missing, `${kind} slot`)}, each one${that}`;
    const room = shortage === 'places' && missing > 1 ? `, or several, with ${count(missing, 'place')} in all` : '';
    return `Add a ${kind} slot${that}${room}`;
  });
}

/** `whole` is the league that the conflict was found in. */
export function describeConflict(league: League, whole: Facts, conflict: Shrunk): Conflict {
  const diagnosis = diagnose(league, whole, conflict);
  const ofEvents = eventStatement(league, conflict, diagnosis);
  const ofRules = [...groupBy(conflict.constraints, (constraint) => constraint.rule).values()].flatMap((constraints) =>
    statementsOf(league, constraints),
  );
  const remedies = [
    ...slotsToAdd(league, whole, conflict, diagnosis),
    ...[...ofRules, ofEvents].map(({ remedy }) => remedy),
  ];
  const statements = [ofEvents, ...ofRules];
  return {
    summary: summarise(league, conflict, diagnosis),
    events: conflict.events.map((event) => league.events[event].id),
    lines: sortedLines(statements.flatMap(({ lines }) => lines)),
    facts: statements.map(({ message, lines }) => ({ message, lines })),
    remedies: [...new Set(remedies)].filter((remedy) => remedy !== undefined),
    smallest: conflict.smallest,
  };
}
