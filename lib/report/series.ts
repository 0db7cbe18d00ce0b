// A schedule as calendars and dated tables see it, whichever problem it is of.

import { allParts, type Club, type Field, sessionsOf } from '../club/club.ts';
import { Directory } from '../club/read/directory.ts';
import { nameKey } from '../input/names.ts';
import { type EventName, parseEventName } from '../league/event-name.ts';
import { findEvent, type League, type LeagueEvent } from '../league/league.ts';
import { append } from '../model/collections.ts';
import { partLetters } from '../model/names.ts';
import { clockTime, DAY_CODES, formatTime, type WeeklyTime, weekdayNumbers } from '../model/time.ts';
import { capitalised, listOf } from '../model/words.ts';
import { type PlannedSession, plannedSessionsOf } from './assignments.ts';
import { concerns, divisionOf, findAudience } from './audiences.ts';
import { longDays } from './events.ts';
import { isClub, type Problem } from './problem.ts';
import { type PlanReport, scheduledEventsOf } from './report.ts';
import type { LeftOut, Notice, Result, WeeklyEvent } from './result.ts';
import { meetingsIn, type Recurrence } from './season.ts';

/** An event that recurs each week, for the season or a stretch of it. */
export interface Series extends Recurrence, Omit<WeeklyEvent, 'days' | 'time' | 'end'> {
  readonly time: WeeklyTime;
  /** What a calendar shows. */
  readonly title: string;
  /** Whether an earlier series has the same event. */
  readonly isSequel: boolean;
}

/** The teams and the fields that `only` names. Throws `ExportRefused` when it names nothing. */
function selectionOf(club: Club, only: string): { teams: readonly number[]; fields: readonly number[] } {
  const { name, level } = findAudience(club, only);
  const directory = new Directory(club);
  const isPlace = level === 'field' || level === 'site';
  return {
    teams: isPlace ? [] : (directory.party(name)?.teams ?? []),
    fields: isPlace ? (directory.where(name)?.fields ?? []) : [],
  };
}

/** The planned sessions that `only` keeps. */
export function selectedSessions(club: Club, result: Result, only: string | undefined): PlannedSession[] {
  const planned = plannedSessionsOf(club, result);
  if (only === undefined) return planned;
  const { teams, fields } = selectionOf(club, only);
  return planned.filter(({ team, field }) => teams.includes(team.index) || fields.includes(field.index));
}

/** The events left out that `only` keeps. */
export function selectedLeftOut(
  problem: Problem,
  { leftOut = [] }: Result,
  only: string | undefined,
): readonly LeftOut[] {
  if (only === undefined || leftOut.length === 0) return leftOut;
  const isKept = isClub(problem) ? keptTeams(problem, only) : keptEvents(problem, only);
  return leftOut.filter(({ event }) => isKept.has(event));
}

function keptTeams(club: Club, only: string): Set<string> {
  return new Set(sessionsOf(club, selectionOf(club, only).teams).map((event) => club.events[event].id));
}

function keptEvents(league: League, only: string): Set<string> {
  const audience = findAudience(league, only);
  return new Set(league.events.filter((event) => concerns(audience, event)).map(({ id }) => id));
}

export function weeklyTimeOf({ weekdays, start, end }: WeeklyTime): Pick<WeeklyEvent, 'days' | 'time' | 'end'> {
  return { days: weekdayNumbers(weekdays).map((day) => DAY_CODES[day]), time: formatTime(start), end: formatTime(end) };
}

/** The reverse of `weeklyTimeOf`. */
export function timeOfWeekly({ days, time, end }: WeeklyEvent): WeeklyTime {
  const minutes = (text: string): number => 60 * Number.parseInt(text, 10) + Number(text.slice(-2));
  const weekdays = days.reduce((all, day) => all | (1 << DAY_CODES.indexOf(day)), 0);
  return { weekdays, start: minutes(time), end: minutes(end) };
}

export function weeklyPlaceOf(
  field: Pick<Field, 'name' | 'site' | 'parts'>,
  parts: number | undefined,
): Pick<WeeklyEvent, 'field' | 'parts' | 'site'> {
  return {
    field: field.name,
    ...(parts !== undefined && { parts: parts === allParts(field) ? [] : partLetters(parts) }),
    ...(field.site !== field.name && { site: field.site }),
  };
}

export function weeklyLeagueEvent(id: string, name: EventName & Partial<LeagueEvent>, time: WeeklyTime): WeeklyEvent {
  return { event: id, team: divisionOf(id, name), kind: name.showcase ? 'showcase' : name.kind, ...weeklyTimeOf(time) };
}

export function weekOf(problem: Problem, result: Result): WeeklyEvent[] {
  if (!isClub(problem)) {
    return scheduledEventsOf(problem, result).map(({ event, slot }) => weeklyLeagueEvent(event.id, event, slot));
  }
  return plannedSessionsOf(problem, result).map((planned) => {
    const { session, team, field, parts } = planned;
    return {
      event: session.id,
      team: team.name,
      kind: session.kind,
      ...weeklyTimeOf(planned),
      ...weeklyPlaceOf(field, parts),
    };
  });
}

/** Equal for two events that a family could not tell apart. */
export function timeAndPlaceOf({ kind, days, time, end, field = '', parts = [] }: WeeklyEvent): string {
  return [kind, days, time, end, nameKey(field), parts].join('\n');
}

/** What a league's event is of, even one that has since been dropped. */
export function eventNameOf(league: League, id: string): EventName | undefined {
  const name = findEvent(league, id) ?? parseEventName(nameKey(id));
  return typeof name === 'string' ? undefined : name;
}

/** The series that `only` keeps. An event has one for each stretch of the season in which it stays the same. */
export function seriesOf({ problem, result, options }: PlanReport): Series[] {
  const { season, datesOff, only } = options;
  const weeks = [...(result.earlier ?? []), { before: undefined, events: weekOf(problem, result) }];
  const stretches = new Map<string, { weekly: WeeklyEvent; from?: string; before?: string }[]>();
  weeks.forEach(({ before, events }, at) => {
    const from = weeks[at - 1]?.before;
    for (const weekly of events) {
      const key = nameKey(weekly.event);
      const last = stretches.get(key)?.at(-1);
      const goesOn = last && last.before === from && timeAndPlaceOf(last.weekly) === timeAndPlaceOf(weekly);
      if (goesOn) Object.assign(last, { weekly, before });
      else append(stretches, key, { weekly, from, before });
    }
  });
  const meetings = season && meetingsIn(season, datesOff);
  const all = [...stretches.values()].flatMap((own) =>
    own
      .map(({ weekly, ...dates }) => ({ ...weekly, ...dates, time: timeOfWeekly(weekly) }))
      .filter((series) => !meetings || meetings(series).days.length > 0)
      .map((series, at) => {
        return { ...series, title: isClub(problem) ? `${series.team} ${series.kind}` : series.event, isSequel: at > 0 };
      }),
  );
  return only === undefined ? all : all.filter(keeperOf(problem, only));
}

/** A field's are those of the teams that have it now. */
export function selectedNotices({ problem, result, options: { only } }: PlanReport): readonly Notice[] {
  const { notices = [] } = result;
  if (only === undefined) return notices;
  const keeps = keeperOf(problem, only);
  const teams = new Set(
    weekOf(problem, result)
      .filter(keeps)
      .map(({ team }) => team),
  );
  return notices.filter(({ team }) => teams.has(team) || keeps({ event: `${team} PRC`, team }));
}

function keeperOf(problem: Problem, only: string): (event: Pick<WeeklyEvent, 'event' | 'team' | 'field'>) => boolean {
  if (!isClub(problem)) {
    const audience = findAudience(problem, only);
    return ({ event }) => {
      const name = eventNameOf(problem, event);
      return name !== undefined && concerns(audience, name);
    };
  }
  const selection = selectionOf(problem, only);
  const teams = new Set(selection.teams.map((team) => nameKey(problem.teams[team].name)));
  const fields = new Set(selection.fields.map((field) => nameKey(problem.fields[field].name)));
  return ({ team, field = '' }) => teams.has(nameKey(team)) || fields.has(nameKey(field));
}

/** `parts A and B`; empty for the whole field. */
export function partsName(parts: readonly string[] = []): string {
  return parts.length === 0 ? '' : `${parts.length === 1 ? 'part' : 'parts'} ${listOf(parts)}`;
}

/** `Turf, parts A and B, Riverside`; empty in a league. */
export function locationOf({ field, parts, site }: Pick<WeeklyEvent, 'field' | 'parts' | 'site'>): string {
  return [field, partsName(parts), site].filter(Boolean).join(', ');
}

/** `Game, every Tuesday and Thursday from 9:30 to 11:00.`, for a calendar's notes. */
export function describeSeries({ kind, time }: Pick<Series, 'kind' | 'time'>): string {
  return `${capitalised(kind)}, every ${longDays(time.weekdays)} from ${clockTime(time.start)} to ${clockTime(time.end)}.`;
}
