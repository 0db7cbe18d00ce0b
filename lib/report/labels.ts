import type { League, LeagueEvent } from '../league/model.ts';
import { clockTime, WEEKDAY_NAMES, type WeeklyTime, weekdayNumbers } from '../league/time.ts';
import { count } from '../league/words.ts';
import type { Booking } from './report.ts';
import { listed } from './words.ts';

export function titleOf(league: League | undefined): string {
  return league?.name || 'Weekly schedule';
}

/** `12 games and 30 practices`. */
export function describeSize(events: readonly LeagueEvent[]): string {
  const games = events.filter(({ kind }) => kind === 'game').length;
  return `${count(games, 'game')} and ${count(events.length - games, 'practice')}`;
}

export function kindLabel(event: LeagueEvent): string {
  if (event.showcase) return 'Showcase';
  return event.kind === 'game' ? 'Game' : 'Practice';
}

/** `Monday, Wednesday and Friday`. */
export function longDays(weekdays: number): string {
  return listed(weekdayNumbers(weekdays).map((day) => WEEKDAY_NAMES[day]));
}

/** `Mon, Wed, Fri`. */
export function shortDays(weekdays: number): string {
  return weekdayNumbers(weekdays)
    .map((day) => WEEKDAY_NAMES[day].slice(0, 3))
    .join(', ');
}

/** `18:00–19:30`. */
export function timeSpan({ start, end }: WeeklyTime): string {
  return `${clockTime(start)}–${clockTime(end)}`;
}

/** `Game, every Tuesday and Thursday from 9:30 to 11:00.`, for a calendar's notes. */
export function describeBooking({ event, slot }: Booking): string {
  return `${kindLabel(event)}, every ${longDays(slot.weekdays)} from ${clockTime(slot.start)} to ${clockTime(slot.end)}.`;
}
