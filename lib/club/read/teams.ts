import { citeLines, quote, type Source } from '../../input/diagnostics.ts';
import { CLUB_LIMITS } from '../../input/limits.ts';
import { nameKey, nearestName } from '../../input/names.ts';
import type { Sections } from '../../input/sections.ts';
import { folded } from '../../model/words.ts';
import type { Field, Session, Team } from '../club.ts';
import { isBlank, namesIn, numberIn, requireKind, requireMinutes, requireName, requireSpace, tagsIn } from './cells.ts';
import { eachRecord, overLimit } from './tables.ts';

/** Two sessions a day all week. No more than seven can be placed. */
const MOST_SESSIONS_A_ROW = 14;

interface Draft extends Team {
  readonly groups: string[];
  readonly coaches: string[];
  readonly sessions: number[];
  code?: string;
}

/** A name as it is first spelled, and where. */
type Spellings = Map<string, { readonly name: string; readonly line: number }>;

export function readTeams(sections: Sections, fields: readonly Field[]): { teams: Team[]; events: Session[] } {
  const { source } = sections;
  const teams = new Map<string, Draft>();
  const events: Session[] = [];
  const [groups, coaches]: Spellings[] = [new Map(), new Map()];
  const tags = new Set(fields.flatMap((field) => field.tags));
  const counts = new Map<string, number>();

  eachRecord(sections, 'Teams', (cells, line) => {
    const name = requireName('Team', cells.team);
    const team: Draft = teams.get(nameKey(name)) ?? {
      index: teams.size,
      name,
      groups: [],
      coaches: [],
      sessions: [],
      line,
    };
    if (teams.set(nameKey(name), team).size > CLUB_LIMITS.teams) throw overLimit('teams', 'teams', line);
    addNames(team.groups, namesIn('group', `${cells.groups};${cells.groups2}`, 'Groups'), groups, line);
    addNames(
      team.coaches,
      namesIn('coach', `${cells.coaches};${cells.coaches2};${cells.coaches3}`, 'Coaches'),
      coaches,
      line,
    );
    if (!isBlank(cells.code)) team.code ??= requireName('Code', cells.code);

    const count = numberIn('Sessions', cells.sessions, 1, 0, MOST_SESSIONS_A_ROW);
    if (count === 0) return;
    const sort = {
      team: team.index,
      kind: requireKind(cells.kind) ?? 'practice',
      minutes: requireMinutes(cells.minutes),
      space: requireSpace(cells.space),
      needs: tagsIn(cells.needs),
      priority: numberIn('Priority', cells.priority, 1),
      line,
    };
    for (const tag of sort.needs.filter((each) => !tags.has(each))) {
      source.warnings.add(line, 'an unknown name', () => unknownTag(tag, tags), 'Needs');
    }
    for (let made = 0; made < count; made++) {
      const stem = `${team.name} ${sort.kind}`;
      const number = (counts.get(stem) ?? 0) + 1;
      counts.set(stem, number);
      team.sessions.push(events.length);
      events.push({ index: events.length, id: `${stem} ${number}`, number, ...sort });
    }
    if (events.length > CLUB_LIMITS.sessions) throw overLimit('sessions', 'sessions', line);
  });
  warnOfSlips(source, coaches);
  return { teams: [...teams.values()], events };
}

function addNames(own: string[], names: readonly string[], spellings: Spellings, line: number): void {
  for (const name of names) {
    const first = spellings.get(nameKey(name)) ?? { name, line };
    spellings.set(nameKey(name), first);
    if (!own.includes(first.name)) own.push(first.name);
  }
}

function unknownTag(tag: string, tags: ReadonlySet<string>): string {
  const nearest = nearestName(tag, tags)?.toLowerCase();
  return `No field has the tag ${quote(tag.toLowerCase())}, so these sessions cannot be placed.${nearest ? ` Did you mean ${nearest}?` : ''}`;
}

/** A misspelt coach hides a clash. Names that share a variant are alike, which is found without comparing every two. */
function warnOfSlips({ warnings, sheets }: Source, coaches: Spellings): void {
  const seen = new Map<string, { name: string; line: number }>();
  for (const coach of coaches.values()) {
    const variants = slipsOf(coach.name);
    const twin = variants.map((variant) => seen.get(variant)).find(Boolean);
    for (const variant of variants) if (!seen.has(variant)) seen.set(variant, coach);
    if (!twin) continue;
    const both = `${quote(coach.name)} and ${quote(twin.name)} (${citeLines([twin.line], sheets)})`;
    warnings.add(
      coach.line,
      'a doubtful name',
      `${both} are taken to be two coaches. If they are one, spell them alike, or their teams may clash.`,
      'Coaches',
    );
  }
}

const SLIP = { shortestWord: 3, shortestName: 5, longestName: 40 } as const;

/**
 * The name without accents, blanks and stops, and that with any one letter of a word taken out. Initials and numbers
 * stay, since "Coach A" and "Coach B" are two people.
 */
function slipsOf(name: string): string[] {
  const words = folded(name).split(/[^\p{L}\p{N}]+/u);
  const whole = words.join('');
  if (whole.length < SLIP.shortestName || whole.length > SLIP.longestName) return [whole || name];
  const shortened = words.flatMap((word, position) => {
    if (word.length < SLIP.shortestWord || /\d/.test(word)) return [];
    return [...word].map((_, at) => words.with(position, word.slice(0, at) + word.slice(at + 1)).join(''));
  });
  return [whole, ...shortened];
}
