// What a schedule breaks and pays for, and where else an event could go, in the words of the rules.

import type { PenaltyName } from '../league/rules/index.ts';
import { sortedLines } from '../model/collections.ts';
import { type Breach, breachesOf } from '../model/evaluate.ts';
import type { Constraint, EventIndex, Model, Placement, Schedule, Term } from '../model/model.ts';
import { type Alternative, alternativesFor, type Obstacle, type Price } from '../model/moves.ts';
import { eventNames, slotName, timeNames } from '../model/names.ts';
import { formatTime } from '../model/time.ts';
import { listOf } from '../model/words.ts';
import type { Finding, PenaltyChange, PenaltyItem, SlotAlternative } from './audit.ts';
import type { Breakdown } from './result.ts';

/** The line that states a term, or else those of the events that call for it. */
export function linesBehind(model: Model, { line }: Term, events: readonly EventIndex[]): number[] {
  return line === undefined ? sortedLines(events.map((event) => model.events[event].line)) : [line];
}

function findingOf(
  model: Model,
  term: Constraint,
  sequel: string,
  events: readonly EventIndex[],
  cited = events,
): Finding {
  const { name, title = name } = term.rule;
  return {
    rule: name,
    ...(title !== name && { title }),
    ...(term.type === 'relation' && { relation: term.relation.name }),
    message: term.rule.demand(term) + sequel,
    events: events.map((event) => model.events[event].id),
    lines: linesBehind(model, term, cited),
  };
}

export function describeViolation(model: Model, schedule: Schedule, { term, events }: Breach<Constraint>): Finding {
  const placements = [...new Set(events.map((event) => schedule[event]))];
  const evidence = (): string => {
    if (term.type === 'load') return `it has ${events.length}: ${eventNames(model, events)}`;
    if (term.type === 'unary' || placements.length === 1) {
      return `${['it is', 'both are'][events.length - 1] ?? 'all are'} at ${timeNames(model.placements, placements)}`;
    }
    return `they are in ${listOf(placements.map((each) => `the ${slotName(model.placements[each])}`))}, which ${term.relation.name}`;
  };
  return findingOf(model, term, `, but ${evidence()}`, events);
}

/** Everything that the schedule pays for, part by part, the dearest first. The costs add up to its penalty. */
export function itemise(model: Model, schedule: Schedule): PenaltyItem[] {
  const items = breachesOf(model, schedule, model.penalties).map(({ term, events, times }) => ({
    part: term.rule.name as PenaltyName,
    cost: term.cost * times,
    message: term.rule.describe(term, schedule, times),
    events: events.map((event) => model.events[event].id),
    lines: linesBehind(model, term, events),
  }));
  return model.parts.flatMap((part) => items.filter((item) => item.part === part).sort((a, b) => b.cost - a.cost));
}

export function timeOf({ day, start }: Placement): { day: string; time: string } {
  return { day, time: formatTime(start) };
}

/** Every other placement of the event's kind: the cheapest first, the forbidden ones last. */
export function rankAlternatives(model: Model, schedule: Schedule, event: EventIndex): SlotAlternative[] {
  const cheapest = ({ move, swap }: Alternative): number =>
    Math.min(move?.change ?? Number.MAX_VALUE, swap?.change ?? Number.MAX_VALUE);
  const changeOf = ({ change, breakdown }: Price): PenaltyChange => ({ change, breakdown: breakdown as Breakdown });
  return alternativesFor(model, schedule, event)
    .sort((a, b) => cheapest(a) - cheapest(b) || Number(!a.move) - Number(!b.move))
    .map(({ placement, move, swap, obstacles }) => ({
      ...timeOf(model.placements[placement]),
      ...(move && { move: changeOf(move) }),
      ...(swap && { swap: { event: model.events[swap.partner].id, ...changeOf(swap) } }),
      obstacles: obstacles.map((obstacle) => {
        const { constraint, others } = obstacle;
        return findingOf(model, constraint, whoIsInTheWay(model, schedule, obstacle), others, [event, ...others]);
      }),
    }));
}

function whoIsInTheWay(model: Model, schedule: Schedule, { constraint, others }: Obstacle): string {
  if (others.length === 0) return '';
  if (constraint.type === 'load') return `, and has ${eventNames(model, others)}`;
  const placements = [...new Set(others.map((other) => schedule[other]))];
  return `; ${eventNames(model, others)} ${others.length === 1 ? 'is' : 'are'} at ${timeNames(model.placements, placements)}`;
}
