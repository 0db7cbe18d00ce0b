// A schedule that someone hands in, to be audited, explained, replanned or started from, read against its problem.

import { type Club, likeSessions } from '../club/club.ts';
import type { NamedPlace } from '../club/grid.ts';
import { matchPlan } from '../club/match.ts';
import { planTitles, readPlan } from '../club/read/plan.ts';
import { clubModelOf } from '../club/rules/index.ts';
import { isWorkbook } from '../input/decode.ts';
import { type Diagnostic, Refusal } from '../input/diagnostics.ts';
import { nearestName } from '../input/names.ts';
import type { League } from '../league/league.ts';
import { readSchedule, type ScheduleEntry } from '../league/read/schedule.ts';
import { groupBy, sortedLines } from '../model/collections.ts';
import { groundOf } from '../model/fields/relations.ts';
import { LEFT_OUT, leftOutPlacementOf } from '../model/left-out.ts';
import { type EventIndex, type Model, type ModelEvent, type PlacementIndex, UNPLACED } from '../model/model.ts';
import { slotName, timeName } from '../model/names.ts';
import { formatSlot } from '../model/time.ts';
import type { Finding } from '../report/audit.ts';
import { isClub, modelFor, type Pricing, type Problem } from '../report/problem.ts';
import type { Input } from './reader.ts';

/** Where a schedule lists an event. */
export interface Entry {
  /** Absent in JSON. */
  readonly line?: number;
  /** As a move names it. */
  readonly at: string;
  /** None where that place does not exist, and several where a plan leaves the parts open. */
  readonly placements: readonly PlacementIndex[];
}

export interface GivenSchedule {
  /** It has a placement for each of the schedule's places. */
  readonly model: Model;
  /** What a club's model was given for that. */
  readonly named?: readonly NamedPlace[];
  /** An event that is not listed is left out, where the model allows that. Any other with no placement is `UNPLACED`. */
  readonly schedule: Int32Array;
  /** Of several for one event, the first. */
  readonly entries: ReadonlyMap<EventIndex, Entry>;
  /** What it lists that is no event of the problem. */
  readonly unknown: readonly string[];
  /** The events, in sets that are interchangeable. */
  readonly alike: readonly (readonly EventIndex[])[];
  readonly claimedPenalty?: number;
  /** Where it fails to give each event exactly one placement that exists. */
  listingFaults(): Finding[];
}

/** The errors' line numbers are in their messages, since a report's own are those of the problem's file. */
export function readGiven(
  problem: Problem,
  pricing: Pricing,
  input: Input,
  role: 'schedule' | 'baseline',
): GivenSchedule | { errors: Diagnostic[] } {
  const given = isClub(problem) ? givenPlan(problem, pricing, input) : givenSchedule(problem, pricing, input);
  if (!Array.isArray(given)) return given;
  const errors = given.map(({ line, message, text }) => ({
    message: `In the ${role}${line === undefined ? '' : `, line ${line}`}: ${message}`,
    ...(text && { text }),
  }));
  return { errors };
}

const ROWS_ABOVE_TITLES = 12;

/** A workbook's sheet with the titles of a plan, as text. Any other input is left as it is. */
export async function planOutOfWorkbook<Given extends Input | undefined>(input: Given): Promise<Given | string> {
  if (input === undefined || !isWorkbook(input)) return input;
  const { readWorkbook } = await import('../input/workbook/index.ts');
  try {
    const sheets = readWorkbook(input).filter(({ rows }) => rows.slice(0, ROWS_ABOVE_TITLES).some(planTitles));
    // A club's own workbook has the same titles over its pins.
    return (sheets.find(({ name }) => !/^pinned$/i.test(name)) ?? sheets[0])?.rows.join('\n') ?? input;
  } catch (error) {
    if (error instanceof Refusal) return input;
    throw error;
  }
}

function unlisted(model: Model): Int32Array {
  return Int32Array.from(model.events, (_, event) => leftOutPlacementOf(model, event));
}

export function citing(entries: readonly ({ readonly line?: number } | undefined)[]): Pick<Finding, 'scheduleLines'> {
  const scheduleLines = sortedLines(entries.map((entry) => entry?.line));
  return scheduleLines.length > 0 ? { scheduleLines } : {};
}

function givenPlan(club: Club, { leftOut }: Pricing, input: Input): GivenSchedule | Diagnostic[] {
  const { rows, errors, claimedPenalty } = readPlan(club, input);
  if (errors.length > 0) return errors;
  const matched = matchPlan(club, rows);
  const alike = likeSessions(club);
  const likeOf = new Map(alike.flatMap((sessions) => sessions.map((session) => [session, sessions])));
  const named = matched.flatMap(({ session = UNPLACED, place }) => {
    const sessions = likeOf.get(session);
    return sessions && place ? { sessions, place } : [];
  });
  const model = clubModelOf(club, { leftOut, named });
  const schedule = unlisted(model);
  const entries = new Map<EventIndex, Entry>();
  for (const { row, at, session, place, likelyParts } of matched) {
    if (session === undefined) continue;
    const placements = place ? model.grid.at(session, place) : [];
    entries.set(session, { line: row.line, at, placements });
    schedule[session] =
      placements.find((each) => groundOf(model.placements[each]).parts === likelyParts) ?? placements[0] ?? UNPLACED;
  }
  const nameOf = ({ row }: (typeof matched)[number]): string => row.event || `${row.team} ${row.kind}`;
  const listingFaults = (): Finding[] =>
    matched.flatMap((each) => {
      const session = club.events[each.session ?? UNPLACED];
      return each.fault
        ? {
            ...each.fault,
            events: [session?.id ?? nameOf(each)],
            lines: session ? [session.line] : [],
            ...citing([each.row]),
          }
        : [];
    });
  const unknown = matched.filter(({ session }) => session === undefined).map(nameOf);
  return { model, named, schedule, entries, unknown, alike, claimedPenalty, listingFaults };
}

function givenSchedule(league: League, pricing: Pricing, input: Input): GivenSchedule | Diagnostic[] {
  const reading = readSchedule(league, input);
  if (reading.errors.length > 0) return reading.errors;
  const model = modelFor(league, pricing);
  const schedule = unlisted(model);
  const entries = new Map<EventIndex, Entry>();
  for (const entry of reading.entries) {
    const { event, line, slot } = entry;
    if (event === undefined || entries.has(event)) continue;
    entries.set(event, { line, at: formatSlot(entry), placements: slot === undefined ? [] : [slot] });
    schedule[event] = slot ?? UNPLACED;
  }
  return {
    model,
    schedule,
    entries,
    unknown: reading.entries.filter(({ event }) => event === undefined).map(({ name }) => name),
    alike: model.events.map((_, event) => [event]),
    claimedPenalty: reading.claimedPenalty,
    listingFaults: () => leagueListingFaults(model, reading.entries),
  };
}

/** Finding a near name takes a pass over all the names, which another league's schedule would ask for on every line. */
const MOST_SUGGESTIONS = 50;

function leagueListingFaults(model: Model, entries: readonly ScheduleEntry[]): Finding[] {
  const listings = groupBy(entries, ({ event }) => event);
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
  for (const { id, line } of model.parts.includes(LEFT_OUT) ? [] : missing) {
    faults.push({ rule: 'missing event', message: `${id} is not in the schedule`, events: [id], lines: [line] });
  }
  return faults;
}

/** `. Did you mean …?`, or nothing. */
export function suggestion(name: string, candidates: readonly ModelEvent[]): string {
  const nearest = nearestName(
    name,
    candidates.map(({ id }) => id),
  );
  return nearest === undefined ? '' : `. Did you mean ${nearest}?`;
}
