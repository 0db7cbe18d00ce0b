import { type League, type LeagueEvent, type Schedule, UNPLACED } from '../league/model.ts';
import { formatTime } from '../league/time.ts';
import type { Assignment } from './result.ts';
import { compareText, folded } from './words.ts';

/** Where an event stands among those that follow one game. */
const GAME = 0;
const OWN_PRACTICE = 1;
const TIER_PRACTICE = 2;

/**
 * Games in alphabetical order, each followed by its practices. A practice of a whole tier follows the tier's last
 * game, and a practice with no game takes its own place in the alphabet.
 */
export function printingOrder(events: readonly LeagueEvent[]): LeagueEvent[] {
  const entries = events.map((event) => ({ event, name: folded(event.id), leader: '', rank: rankOf(event) }));
  const lastGame = new Map<string, string>();
  for (const { event, name, rank } of entries) {
    if (rank !== GAME) continue;
    for (const group of [event.tier, groupOf(event)]) {
      if (name > (lastGame.get(group) ?? '')) lastGame.set(group, name);
    }
  }
  for (const entry of entries) {
    entry.leader = entry.rank === GAME ? entry.name : (lastGame.get(groupOf(entry.event)) ?? entry.name);
  }
  entries.sort((a, b) => compareText(a.leader, b.leader) || a.rank - b.rank || compareText(a.name, b.name));
  return entries.map(({ event }) => event);
}

/** The placed events of a schedule, in printing order. */
export function assignmentsOf(league: League, schedule: Schedule): Assignment[] {
  const times = league.slots.map((slot) => formatTime(slot.start));
  return printingOrder(league.events)
    .filter((event) => schedule[event.index] !== UNPLACED)
    .map((event) => {
      const slot = schedule[event.index];
      return { event: event.id, day: league.slots[slot].day, time: times[slot] };
    });
}

function rankOf(event: LeagueEvent): number {
  if (event.kind === 'game' && !event.showcase) return GAME;
  return event.division === undefined ? TIER_PRACTICE : OWN_PRACTICE;
}

function groupOf(event: LeagueEvent): string {
  return event.division === undefined ? event.tier : `${event.tier}\n${event.division}`;
}
