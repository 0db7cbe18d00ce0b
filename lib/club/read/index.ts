import { Refusal } from '../../input/diagnostics.ts';
import { CLUB_LIMITS } from '../../input/limits.ts';
import type { Sections } from '../../input/sections.ts';
import { type EachSetting, readOnce } from '../../input/settings.ts';
import { requireWhole, ValueFault } from '../../input/values.ts';
import { groupBy, sumOf } from '../../model/collections.ts';
import { MINUTES_A_DAY } from '../../model/time.ts';
import { blocksOn, CLUB_DEFAULTS, type Club, type ClubSettings, shapeOf } from '../club.ts';
import { readFields } from './fields.ts';
import { readClubStatements } from './statements.ts';
import { overLimit } from './tables.ts';
import { readTeams } from './teams.ts';

export const NO_WEIGHTS =
  "The eight weights are a league's. A club's wishes have their own Weight, and its other charges are under Settings:.";

/** Faults go to the sections' source, and the club is then of no use. Throws a `Refusal`. */
export function readClubSections(sections: Sections, name: string, each: EachSetting): Club {
  const { errors, lines } = sections.source;
  const settings = readSettings(each);
  let leftOutLine: number | undefined;
  each('left-out', ({ line }) => {
    leftOutLine ??= line;
  });
  each('weights', () => {
    throw new ValueFault(NO_WEIGHTS);
  });

  const fields = readFields(sections);
  const roster = { fields, ...readTeams(sections, fields) };
  // Every name in the other tables would be unknown.
  const empty = fields.length === 0 ? 'Fields' : roster.teams.length === 0 ? 'Teams' : undefined;
  if (empty)
    throw new Refusal(`A club needs at least one row under "${empty}:".`, sections.headingOf(empty) ?? lines.length);
  const club = { name, settings, leftOutLine, ...roster, ...readClubStatements(sections, roster) };
  if (club.events.length === 0 && errors.list().length === 0) {
    throw new Refusal(
      'The club has no sessions. Give at least one team a number under Sessions.',
      sections.headingOf('Teams'),
    );
  }
  checkSize(club);
  return club;
}

function readSettings(each: EachSetting): ClubSettings {
  const settings = Object.entries(CLUB_DEFAULTS).map(([name, usual]) => {
    const isMinutes = name === 'step' || name === 'travel';
    const [least, most] = [name === 'step' ? CLUB_LIMITS.leastStep : 0, isMinutes ? MINUTES_A_DAY : CLUB_LIMITS.number];
    const parse = (text: string): number =>
      requireWhole(name, isMinutes ? text.replace(/ ?min(?:ute)?s?\.?$/i, '') : text, least, most);
    return [name, readOnce(each, name, parse)?.value ?? usual];
  });
  return Object.fromEntries(settings);
}

/** Counts what the model would hold, without making it. */
function checkSize({ settings, fields, teams, events, requests }: Club): void {
  const advice = 'A larger step or fewer lengths and sizes of session would lower it.';
  let [placements, choices] = [0, 0];
  for (const alike of groupBy(events, shapeOf).values()) {
    const [session] = alike;
    const startsIn = ({ start, end }: { start: number; end: number }): number =>
      Math.max(0, Math.floor((end - session.minutes - start) / settings.step) + 1);
    const own = sumOf(fields.map((field) => blocksOn(session, field).length * sumOf(field.openings.map(startsIn))));
    // A length and size that fits nowhere still costs a look at every field.
    placements += Math.max(own, fields.length);
    choices += own * alike.length;
    if (placements > CLUB_LIMITS.placements)
      throw overLimit('placements', 'different places for a session', session.line, advice);
    if (choices > CLUB_LIMITS.choices)
      throw overLimit('choices', "places, counting each session's", session.line, advice);
  }
  let mentions = sumOf(teams.map(({ coaches, sessions }) => coaches.length * sessions.length));
  for (const { who, other, line } of requests) {
    for (const party of new Set([who, other]))
      mentions += sumOf(party.teams.map((team) => teams[team].sessions.length + 1));
    if (mentions > CLUB_LIMITS.mentions)
      throw overLimit('mentions', 'requests, counting each once for every session that it speaks of', line);
  }
}
