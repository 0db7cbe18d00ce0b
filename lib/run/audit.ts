// `check` and `explain`. Neither searches, and neither throws on bad input. Of the options, `weights` and `strict` count.

import type { Diagnostic } from '../input/diagnostics.ts';
import { nearestName } from '../input/names.ts';
import { findEvent } from '../league/league.ts';
import { errorsIn, readSchedule, type ScheduleEntry, type ScheduleReading } from '../league/read/schedule.ts';
import { modelOf } from '../league/rules/index.ts';
import { practicesAtOnce } from '../league/rules/practices-apart.ts';
import { groupBy, sortedLines } from '../model/collections.ts';
import { evaluate, worstPenalty } from '../model/evaluate.ts';
import { type EventIndex, type Model, type ModelEvent, UNPLACED } from '../model/model.ts';
import { slotName, timeName } from '../model/names.ts';
import { firmBound, tightenBound } from '../proof/bound/lower-bound.ts';
import { refute } from '../proof/infeasibility/counting.ts';
import {
  AUDIT_FORMAT_VERSION,
  type CheckReport,
  type Explanation,
  type Finding,
  summariseLeague,
} from '../report/audit.ts';
import { explainImpossible } from '../report/conflict.ts';
import { describeViolation, itemise, rankAlternatives, timeOf } from '../report/findings.ts';
import type { Breakdown } from '../report/result.ts';
import { decide } from '../search/or-tree/repair.ts';
import { TOO_HEAVY } from './job.ts';
import { type Input, type Opened, openLeague } from './open.ts';
import type { GivenOptions } from './options.ts';

/** `check` answers at once, so a conflict that is slow to make minimal is reported as it stands. */
const SHRINKING_MS = 2000;
/** Finding a near name takes a pass over all the names, which another league's schedule would ask for on every line. */
const MOST_SUGGESTIONS = 50;

interface Subject extends Opened {
  readonly model: Model;
}

interface Refused extends Pick<CheckReport, 'formatVersion' | 'warnings' | 'errors'> {
  readonly status: 'invalid';
}

/** Validates and summarises a league, and audits a schedule of it if one is given. */
export async function checkLeague(
  leagueInput: Input,
  scheduleInput?: Input,
  options: GivenOptions = {},
): Promise<CheckReport> {
  const subject = await openSubject(leagueInput, options);
  if ('status' in subject) return subject;
  const { league, model, warnings } = subject;
  const report = (status: CheckReport['status'], fields: Partial<CheckReport>): CheckReport => ({
    formatVersion: AUDIT_FORMAT_VERSION,
    status,
    league: summariseLeague(league),
    ...fields,
    ...(league.sheets && { sheets: league.sheets }),
    warnings: fields.warnings ?? warnings,
  });

  if (scheduleInput === undefined) {
    const refutation = refute(model);
    if (!refutation) return report('valid', { lowerBound: firmBound(model) });
    const deadline = Date.now() + SHRINKING_MS;
    return report('infeasible', {
      conflict: explainImpossible(model, refutation, decide, () => Date.now() > deadline),
    });
  }

  const reading = readSchedule(league, scheduleInput);
  if (reading.errors.length > 0) return refused(errorsIn('schedule', reading), warnings);
  const { claimedPenalty } = reading;
  const audit = {
    ...(claimedPenalty !== undefined && { claimedPenalty }),
    ...auditSchedule(model, reading),
    warnings: [...warnings, ...practicesAtOnce(league, model, reading.schedule)],
  };
  if (audit.violations.length > 0) return report('broken', audit);
  // The bound that `solve` proves when it has no time limit, so that the two give one verdict on a schedule.
  const lowerBound = await tightenBound(model, { shouldStop: () => false, incumbent: () => audit.penalty });
  return report('valid', { lowerBound, ...audit });
}

/** Why an event sits where it does: what every other slot would cost, or what forbids it. */
export async function explainEvent(
  leagueInput: Input,
  scheduleInput: Input,
  eventName: string,
  options: GivenOptions = {},
): Promise<Explanation> {
  const subject = await openSubject(leagueInput, options);
  if ('status' in subject) return subject;
  const { league, model, warnings } = subject;
  const reading = readSchedule(league, scheduleInput);
  if (reading.errors.length > 0) return refused(errorsIn('schedule', reading), warnings);
  const event = findEvent(league, eventName);
  if (!event) {
    return refused(
      [{ message: `The league has no event "${eventName}"${suggestion(eventName, league.events) || '.'}` }],
      warnings,
    );
  }

  const { schedule } = reading;
  const { penalty, items, violations } = auditSchedule(model, reading);
  return {
    formatVersion: AUDIT_FORMAT_VERSION,
    status: 'explained',
    event: event.id,
    kind: event.kind,
    ...(schedule[event.index] !== UNPLACED && timeOf(league.slots[schedule[event.index]])),
    penalty,
    items: items.filter(({ events }) => events.includes(event.id)),
    violations: violations.filter(({ events }) => events.includes(event.id)),
    alternatives: rankAlternatives(model, schedule, event.index),
    ...(league.sheets && { sheets: league.sheets }),
    warnings,
  };
}

/** Opens a league as `solve` does, so that both settle on the same weights and refuse the same files. */
async function openSubject(league: Input, options: GivenOptions): Promise<Subject | Refused> {
  const opened = await openLeague({ league, options });
  if ('result' in opened) return refused(opened.result.errors, opened.result.warnings);
  const model = modelOf(opened.league, opened.options.weights);
  return worstPenalty(model) > Number.MAX_SAFE_INTEGER ? refused([TOO_HEAVY], opened.warnings) : { ...opened, model };
}

function refused(errors: readonly Diagnostic[] = [], warnings: readonly Diagnostic[] = []): Refused {
  return { formatVersion: AUDIT_FORMAT_VERSION, status: 'invalid', warnings, errors };
}

/** All that is wrong with a schedule, and all that it pays for. */
function auditSchedule(
  model: Model,
  { schedule, entries }: ScheduleReading,
): Required<Pick<CheckReport, 'violations' | 'penalty' | 'breakdown' | 'items'>> {
  const listings = groupBy(entries, ({ event }) => event);
  const { violations, penalty, breakdown } = evaluate(model, schedule);
  const broken = violations.map((violation) => ({
    ...describeViolation(model, schedule, violation),
    ...citing(violation.events.map((event) => listings.get(event)?.[0])),
  }));
  return {
    violations: [...listingFaults(model, entries, listings), ...broken],
    penalty,
    breakdown: breakdown as Breakdown,
    items: itemise(model, schedule),
  };
}

/** Where the schedule fails to give each event exactly one slot that exists. */
function listingFaults(
  model: Model,
  entries: readonly ScheduleEntry[],
  listings: ReadonlyMap<EventIndex | undefined, ScheduleEntry[]>,
): Finding[] {
  const missing = model.events.filter((_, event) => !listings.has(event));
  const faults: Finding[] = [];
  for (const entry of entries) {
    if (entry.event === undefined) {
      const message = `The league has no event ${entry.name}${faults.length < MOST_SUGGESTIONS ? suggestion(entry.name, missing) : ''}`;
      faults.push({ rule: 'unknown event', message, events: [entry.name], lines: [], ...citing([entry]) });
      continue;
    }
    const { id, kind, line } = model.events[entry.event];
    const first = listings.get(entry.event)?.[0] ?? entry;
    if (first !== entry) {
      const message = `${id} is listed again, at ${timeName(entry)}; only its first listing, at ${timeName(first)}, is judged`;
      faults.push({ rule: 'repeated event', message, events: [id], lines: [line], ...citing([first, entry]) });
    } else if (entry.slot === undefined) {
      const message = `${id} is at ${timeName(entry)}, but the league has no ${slotName({ ...entry, kind })}`;
      faults.push({ rule: 'unknown slot', message, events: [id], lines: [line], ...citing([entry]) });
    }
  }
  for (const { id, line } of missing) {
    faults.push({ rule: 'missing event', message: `${id} is not in the schedule`, events: [id], lines: [line] });
  }
  return faults;
}

function citing(entries: readonly (ScheduleEntry | undefined)[]): Pick<Finding, 'scheduleLines'> {
  const scheduleLines = sortedLines(entries.map((entry) => entry?.line));
  return scheduleLines.length > 0 ? { scheduleLines } : {};
}

/** `. Did you mean …?`, or nothing. */
function suggestion(name: string, candidates: readonly ModelEvent[]): string {
  const nearest = nearestName(
    name,
    candidates.map(({ id }) => id),
  );
  return nearest === undefined ? '' : `. Did you mean ${nearest}?`;
}
