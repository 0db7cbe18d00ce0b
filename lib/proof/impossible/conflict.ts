import { eventsOf } from '../../league/breaches.ts';
import type { Constraint } from '../../league/constraint.ts';
import { groupBy, sortedLines } from '../../league/groups.ts';
import { linesBehind } from '../../league/judge.ts';
import type { EventIndex, League } from '../../league/model.ts';
import { ruleNamed } from '../../league/rules/index.ts';
import { count, eventNames, listOf, nounFor, numeral, slotName } from '../../league/words.ts';
import type { Facts } from '../facts.ts';
import { type Diagnosis, diagnose } from './diagnosis.ts';
import { fencedEvents, isFence } from './fences.ts';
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

/** Without any one event the rest fit, so a slot that one of them can have to itself lifts the conflict. */
function slotsToAdd(
  league: League,
  { events, constraints }: Facts,
  { shortage, supply, competing }: Diagnosis,
): string[] {
  const wishes = new Map<EventIndex, string[]>(events.map((event) => [event, []]));
  for (const fence of constraints.filter(isFence)) {
    const wish = ruleNamed(fence.rule).newSlot?.(league, fence);
    for (const event of fencedEvents(fence)) {
      if (fence.shape === 'pinned') wishes.delete(event);
      else if (wish) wishes.get(event)?.push(wish);
    }
  }
  const missing = competing.length - supply;
  const apart = shortage === 'times' || shortage === 'tangle' ? ['overlaps none of the present ones'] : [];
  return [...groupBy(wishes, ([event]) => league.events[event].kind)].map(([kind, candidates]) => {
    const [event, fewest] = candidates.reduce((best, next) => (next[1].length < best[1].length ? next : best));
    const booked = league.events[event].showcase;
    if (booked && shortage === 'slot') return `Add the ${slotName({ kind, ...booked })}`;
    const conditions = [...fewest, ...apart];
    const that = conditions.length > 0 ? ` that ${listOf(conditions)}` : '';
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
  const remedies = [...slotsToAdd(league, conflict, diagnosis), ...[...ofRules, ofEvents].map(({ remedy }) => remedy)];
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
