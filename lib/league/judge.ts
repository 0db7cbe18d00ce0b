import { sortedLines } from '../model/collections.ts';
import { type Breach, breachesOf } from './breaches.ts';
import type { Constraint, HardRuleName } from './constraint.ts';
import { type EventIndex, type League, type LeagueEvent, type Schedule, UNPLACED } from './league.ts';
import { constraintsOf, demandOf, PENALTIES, type PenaltyName, titleOf } from './rules/index.ts';
import { ratesOf, type Weights } from './weights.ts';
import { eventNames, slotNames } from './words.ts';

export interface Violation {
  /** `placement` when an event has no slot of its own kind. */
  readonly rule: HardRuleName | 'placement';
  /** The league's own name for the rule, where that differs. */
  readonly title?: string;
  readonly message: string;
  readonly events: readonly EventIndex[];
  /** Lines of the league file: the one that states the rule, or else those of the events. */
  readonly lines: readonly number[];
}

export interface Judgement {
  /** Empty exactly when the schedule is valid. */
  readonly violations: readonly Violation[];
  readonly breakdown: Readonly<Record<PenaltyName, number>>;
  readonly penalty: number;
}

export interface PenaltyItem {
  readonly part: PenaltyName;
  readonly cost: number;
  readonly message: string;
  readonly events: readonly EventIndex[];
  readonly lines: readonly number[];
}

/** What the schedule does instead of what the rule demands. */
function evidence(league: League, schedule: Schedule, { constraint, events }: Breach): string {
  if (constraint.shape === 'capacity') return `it has ${events.length}: ${eventNames(league, events)}`;
  const slots = [...new Set(events.map((event) => schedule[event]))];
  if (events.length === 1) return `it is at ${slotNames(league, slots)}`;
  if (slots.length === 1) return `${events.length === 2 ? 'both' : 'all'} are at ${slotNames(league, slots)}`;
  const times = slots.map((slot) => `the ${league.slots[slot].kind} slot ${slotNames(league, [slot])}`);
  return `they are in ${times.join(' and ')}, which overlap`;
}

/** The lines behind a constraint: the one that states it, or else those of the events whose names call for it. */
export function linesBehind(league: League, constraint: Constraint, events: readonly EventIndex[]): number[] {
  if (constraint.line !== undefined) return [constraint.line];
  return sortedLines(events.map((event) => league.events[event].line));
}

/** The rule's fixed name, and the league's own where that differs. */
export function namesOf(league: League, constraint: Constraint): { rule: HardRuleName; title?: string } {
  const title = titleOf(league, constraint);
  return { rule: constraint.rule, ...(title !== constraint.rule && { title }) };
}

function violationOf(league: League, schedule: Schedule, breach: Breach): Violation {
  const { constraint, events } = breach;
  return {
    ...namesOf(league, constraint),
    message: `${demandOf(league, constraint)}, but ${evidence(league, schedule, breach)}`,
    events,
    lines: linesBehind(league, constraint, events),
  };
}

function misplaced({ id, kind, index, line }: LeagueEvent): Violation {
  return { rule: 'placement', message: `${id} has no ${kind} slot`, events: [index], lines: [line] };
}

/** The schedule with `UNPLACED` for every event that is not in a slot of its own kind. */
function placedOnly(league: League, schedule: Schedule): Schedule {
  return league.events.map(({ index, kind }) =>
    league.slots[schedule[index]]?.kind === kind ? schedule[index] : UNPLACED,
  );
}

/** Checks and prices a schedule from scratch, sharing nothing with the search's incremental score. */
export function judge(
  league: League,
  schedule: Schedule,
  weights: Weights,
  constraints: readonly Constraint[] = constraintsOf(league),
): Judgement {
  const placed = placedOnly(league, schedule);
  const violations = [
    ...league.events.filter((event) => placed[event.index] === UNPLACED).map(misplaced),
    ...breachesOf(league, placed, constraints).map((breach) => violationOf(league, placed, breach)),
  ];
  const rates = ratesOf(weights);
  const breakdown = { minimum: 0, preference: 0, pair: 0, section: 0 };
  for (const part of PENALTIES) {
    for (const { cost } of part.charges(league, placed, rates)) breakdown[part.name] += cost;
  }
  return {
    violations,
    breakdown,
    penalty: breakdown.minimum + breakdown.preference + breakdown.pair + breakdown.section,
  };
}

/** Everything that the schedule pays for, part by part, the dearest first. The costs add up to its penalty. */
export function itemise(league: League, schedule: Schedule, weights: Weights): PenaltyItem[] {
  const placed = placedOnly(league, schedule);
  return PENALTIES.flatMap((part) =>
    part
      .charges(league, placed, ratesOf(weights))
      .filter(({ cost }) => cost > 0)
      .sort((a, b) => b.cost - a.cost)
      .map((charge) => ({ part: part.name, cost: charge.cost, ...charge.describe() })),
  );
}
