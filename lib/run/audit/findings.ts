import { nearestName } from '../../input/names.ts';
import { itemise, judge } from '../../league/judge.ts';
import type { EventIndex, League } from '../../league/league.ts';
import type { ScheduleEntry, ScheduleReading } from '../../league/read/schedule.ts';
import { slotName, timeName } from '../../league/words.ts';
import { sortedLines } from '../../model/collections.ts';
import type { Finding, PenaltyItem } from '../../report/audit.ts';
import type { Breakdown } from '../../report/result.ts';
import type { Subject } from './inputs.ts';

/** Finding a near name takes a pass over all the names, which another league's schedule would ask for every line. */
const MOST_SUGGESTIONS = 50;

export interface Audit {
  readonly violations: readonly Finding[];
  readonly penalty: number;
  readonly breakdown: Breakdown;
  readonly items: readonly PenaltyItem[];
}

export function idsOf(league: League, events: readonly EventIndex[]): string[] {
  return events.map((event) => league.events[event].id);
}

/** `. Did you mean …?`, or nothing. */
export function suggestion(name: string, candidates: readonly string[]): string {
  const nearest = nearestName(name, candidates);
  return nearest === undefined ? '' : `. Did you mean ${nearest}?`;
}

function citing(entries: readonly (ScheduleEntry | undefined)[]): Pick<Finding, 'scheduleLines'> {
  const scheduleLines = sortedLines(entries.map((entry) => entry?.line));
  return scheduleLines.length > 0 ? { scheduleLines } : {};
}

/** Where the schedule fails to give each of the league's events exactly one slot that exists. */
function listingFaults(
  league: League,
  entries: readonly ScheduleEntry[],
  firsts: Map<EventIndex, ScheduleEntry>,
): Finding[] {
  const missing = league.events.filter((event) => !firsts.has(event.index));
  const missingIds = missing.map((event) => event.id);
  const faults: Finding[] = [];
  for (const entry of entries) {
    if (entry.event === undefined) {
      const hint = faults.length < MOST_SUGGESTIONS ? suggestion(entry.name, missingIds) : '';
      const message = `The league has no event ${entry.name}${hint}`;
      faults.push({ rule: 'unknown event', message, events: [entry.name], lines: [], ...citing([entry]) });
      continue;
    }
    const { id, kind, line } = league.events[entry.event];
    const first = firsts.get(entry.event) ?? entry;
    if (first !== entry) {
      const message = `${id} is listed again, at ${timeName(entry)}; only its first listing, at ${timeName(first)}, is judged`;
      faults.push({ rule: 'repeated event', message, events: [id], lines: [line], ...citing([first, entry]) });
    } else if (entry.slot === undefined) {
      const message = `${id} is at ${timeName(entry)}, but the league has no ${slotName({ ...entry, kind })}`;
      faults.push({ rule: 'unknown slot', message, events: [id], lines: [line], ...citing([entry]) });
    }
  }
  return faults.concat(
    missing.map(({ id, line }) => ({
      rule: 'missing event',
      message: `${id} is not in the schedule`,
      events: [id],
      lines: [line],
    })),
  );
}

/** All that is wrong with a schedule, and all that it pays for. */
export function auditSchedule(
  { league, constraints, options }: Subject,
  { schedule, entries }: ScheduleReading,
): Audit {
  const firsts = new Map<EventIndex, ScheduleEntry>();
  for (const entry of entries)
    if (entry.event !== undefined && !firsts.has(entry.event)) firsts.set(entry.event, entry);
  const { violations, penalty, breakdown } = judge(league, schedule, options.weights, constraints);
  const broken = violations
    .filter(({ rule }) => rule !== 'placement')
    .map((violation) => ({
      ...violation,
      events: idsOf(league, violation.events),
      ...citing(violation.events.map((event) => firsts.get(event))),
    }));
  return {
    violations: [...listingFaults(league, entries, firsts), ...broken],
    penalty,
    breakdown,
    items: itemise(league, schedule, options.weights).map((item) => ({ ...item, events: idsOf(league, item.events) })),
  };
}
