// A schedule as calendars and dated tables see it, whichever problem it is of.

import { type Club, sessionsOf } from '../club/club.ts';
import { Directory } from '../club/read/directory.ts';
import type { League } from '../league/league.ts';
import { partLetters } from '../model/names.ts';
import { clockTime, type WeeklyTime } from '../model/time.ts';
import { listOf } from '../model/words.ts';
import { type PlannedSession, plannedSessionsOf } from './assignments.ts';
import { concerns, findAudience, limitTo } from './audiences.ts';
import { kindLabel, longDays } from './events.ts';
import { isClub, type Problem } from './problem.ts';
import { scheduledEventsOf } from './report.ts';
import type { LeftOut, Result } from './result.ts';

/** An event that recurs each week. */
export interface Series {
  readonly id: string;
  /** What a calendar shows. */
  readonly title: string;
  /** `Game`, `Practice` or `Showcase`. */
  readonly label: string;
  readonly time: WeeklyTime;
  readonly location?: string;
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

export function seriesOf(problem: Problem, result: Result, only: string | undefined): Series[] {
  if (!isClub(problem)) {
    const kept = limitTo(only, problem, scheduledEventsOf(problem, result));
    return kept.map(({ event, slot }) => ({ id: event.id, title: event.id, label: kindLabel(event), time: slot }));
  }
  return selectedSessions(problem, result, only).map((planned) => {
    const { session, team } = planned;
    return {
      id: session.id,
      title: `${team.name} ${session.kind}`,
      label: kindLabel(session),
      time: planned,
      location: locationOf(planned),
    };
  });
}

/** `Turf, parts A and B, Riverside`. */
export function locationOf({ field, parts }: PlannedSession): string {
  const letters = partLetters(parts);
  const part = letters.length < field.parts && `${letters.length === 1 ? 'part' : 'parts'} ${listOf(letters)}`;
  return [field.name, part, field.site !== field.name && field.site].filter(Boolean).join(', ');
}

/** `Game, every Tuesday and Thursday from 9:30 to 11:00.`, for a calendar's notes. */
export function describeSeries({ label, time }: Pick<Series, 'label' | 'time'>): string {
  return `${label}, every ${longDays(time.weekdays)} from ${clockTime(time.start)} to ${clockTime(time.end)}.`;
}
