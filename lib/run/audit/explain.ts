import { type Alternative, alternativesFor } from '../../league/alternatives.ts';
import type { Constraint } from '../../league/constraint.ts';
import { linesBehind, namesOf } from '../../league/judge.ts';
import {
  type EventIndex,
  findEvent,
  type League,
  type Schedule,
  type SlotIndex,
  UNPLACED,
} from '../../league/league.ts';
import type { Obstacle } from '../../league/obstacles.ts';
import { demandOf } from '../../league/rules/index.ts';
import type { Weights } from '../../league/weights.ts';
import { eventNames, slotNames } from '../../league/words.ts';
import { formatTime } from '../../model/time.ts';
import { AUDIT_FORMAT_VERSION, type Explanation, type Finding, type SlotAlternative } from '../../report/audit.ts';
import type { Input } from '../open.ts';
import type { GivenOptions } from '../options.ts';
import { auditSchedule, idsOf, suggestion } from './findings.ts';
import { openSchedule, openSubject, refused } from './inputs.ts';

function timeOf(league: League, slot: SlotIndex): { day: string; time: string } {
  return { day: league.slots[slot].day, time: formatTime(league.slots[slot].start) };
}

function whoIsInTheWay(league: League, schedule: Schedule, { constraint, others }: Obstacle): string {
  if (others.length === 0) return '';
  if (constraint.shape === 'capacity') return `, and has ${eventNames(league, others)}`;
  const slots = [...new Set(others.map((other) => schedule[other]))];
  return `; ${eventNames(league, others)} ${others.length === 1 ? 'is' : 'are'} at ${slotNames(league, slots)}`;
}

function describe(league: League, schedule: Schedule, event: EventIndex, alternative: Alternative): SlotAlternative {
  const { slot, move, swap, obstacles } = alternative;
  return {
    ...timeOf(league, slot),
    ...(move && { move }),
    ...(swap && { swap: { event: league.events[swap.partner].id, change: swap.change, breakdown: swap.breakdown } }),
    obstacles: obstacles.map(
      (obstacle): Finding => ({
        ...namesOf(league, obstacle.constraint),
        message: demandOf(league, obstacle.constraint) + whoIsInTheWay(league, schedule, obstacle),
        events: idsOf(league, obstacle.others),
        lines: linesBehind(league, obstacle.constraint, [event, ...obstacle.others]),
      }),
    ),
  };
}

function cheapest({ move, swap }: Alternative): number {
  return Math.min(move?.change ?? Number.MAX_VALUE, swap?.change ?? Number.MAX_VALUE);
}

/** Every other slot of the event's kind: the cheapest first, the forbidden ones last. */
export function rankAlternatives(
  league: League,
  constraints: readonly Constraint[],
  weights: Weights,
  schedule: Schedule,
  event: EventIndex,
): SlotAlternative[] {
  return alternativesFor(league, constraints, weights, schedule, event)
    .sort((a, b) => cheapest(a) - cheapest(b) || Number(!a.move) - Number(!b.move))
    .map((alternative) => describe(league, schedule, event, alternative));
}

/**
 * Why an event sits where it does: what every other slot would cost, or what forbids it. It never throws on bad
 * input. Of the options, `weights` and `strict` count; they win over the file's `Settings:`.
 */
export async function explainEvent(
  leagueInput: Input,
  scheduleInput: Input,
  eventName: string,
  options: GivenOptions = {},
): Promise<Explanation> {
  const subject = await openSubject(leagueInput, options);
  if ('status' in subject) return subject;
  const { league, constraints, warnings } = subject;
  const reading = openSchedule(subject, scheduleInput);
  if ('status' in reading) return reading;
  const event = findEvent(league, eventName);
  if (!event) {
    const ids = league.events.map(({ id }) => id);
    return refused(
      [{ message: `The league has no event "${eventName}"${suggestion(eventName, ids) || '.'}` }],
      warnings,
    );
  }

  const { schedule } = reading;
  const { penalty, items, violations } = auditSchedule(subject, reading);
  return {
    formatVersion: AUDIT_FORMAT_VERSION,
    status: 'explained',
    event: event.id,
    kind: event.kind,
    ...(schedule[event.index] !== UNPLACED && timeOf(league, schedule[event.index])),
    penalty,
    items: items.filter(({ events }) => events.includes(event.id)),
    violations: violations.filter(({ events }) => events.includes(event.id)),
    alternatives: rankAlternatives(league, constraints, subject.options.weights, schedule, event.index),
    ...(league.sheets && { sheets: league.sheets }),
    warnings,
  };
}
