import { indicesOf } from '../../model/collections.ts';
import type { Constraint, HardRule, UnaryTerm } from '../../model/model.ts';
import { eventNames } from '../../model/names.ts';
import { formatTime } from '../../model/time.ts';
import type { League, LeagueEvent } from '../league.ts';
import type { DivisionChoice } from '../policy.ts';

/** Divisions `09` and `9` are the same number. */
function plain(division: string): string {
  return division.toUpperCase().replace(/^0+(?=\d)/, '');
}

function isChosen(division: string, choice: DivisionChoice): boolean {
  if ('startsWith' in choice) return division.toUpperCase().startsWith(choice.startsWith.toUpperCase());
  if ('atLeast' in choice) return Number.parseInt(division, 10) >= choice.atLeast;
  return choice.listed.some((listed) => plain(listed) === plain(division));
}

/** The earliest start that this rule allows the event, in minutes after midnight. */
export function earliestStart({ policy: { evening } }: League, { division }: LeagueEvent): number {
  return evening && division !== undefined && isChosen(division, evening.divisions) ? evening.start : 0;
}

/** Games and practices of an evening division start in the evening. */
export function eveningDivision(league: League): Constraint[] {
  const { evening } = league.policy;
  if (!evening) return [];
  const start = formatTime(evening.start);
  const rule: HardRule<UnaryTerm> = {
    name: 'evening division',
    demand({ events }) {
      const belong = events.length === 1 ? 'is in an evening division' : 'are in evening divisions';
      return `${eventNames(league, events)} ${belong} and must start at ${start} or later`;
    },
    remedy: () => `In Settings:, let evening start before ${start} or change which divisions need it`,
    newPlacement: () => `starts at ${start} or later`,
  };
  const events = indicesOf(league.events.filter((event) => earliestStart(league, event) > 0));
  const placements = indicesOf(league.slots.filter((slot) => slot.start < evening.start));
  return events.length > 0 ? [{ type: 'unary', rule, line: evening.line, events, placements }] : [];
}
