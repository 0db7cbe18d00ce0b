import { indicesOf } from '../../model/collections.ts';
import { formatTime } from '../../model/time.ts';
import type { Barred } from '../constraint.ts';
import type { League, LeagueEvent } from '../league.ts';
import type { DivisionChoice } from '../policy.ts';
import { eventNames } from '../words.ts';
import type { HardRule } from './rule.ts';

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

function eveningStart(league: League): string {
  return formatTime(league.policy.evening?.start ?? 0);
}

/** Games and practices of an evening division start in the evening. */
export const eveningDivision: HardRule<Barred> = {
  name: 'evening division',

  constraints(league): Barred[] {
    const { evening } = league.policy;
    if (!evening) return [];
    const bound = league.events.filter((event) => earliestStart(league, event) > 0);
    const early = league.slots.filter((slot) => slot.start < evening.start);
    if (bound.length === 0 || early.length === 0) return [];
    return [
      {
        shape: 'barred',
        rule: 'evening division',
        line: evening.line,
        events: indicesOf(bound),
        slots: indicesOf(early),
      },
    ];
  },

  demand(league, { events }): string {
    const belong = events.length === 1 ? 'is in an evening division' : 'are in evening divisions';
    return `${eventNames(league, events)} ${belong} and must start at ${eveningStart(league)} or later`;
  },

  remedy(league): string {
    return `In Settings:, let evening start before ${eveningStart(league)} or change which divisions need it`;
  },

  newSlot(league, event): string[] {
    return earliestStart(league, event) > 0 ? [`starts at ${eveningStart(league)} or later`] : [];
  },
};
