import { indicesOf } from '../../model/collections.ts';
import { formatRange, overlap, WEEKDAY_NAMES, weekdayNumbers } from '../../model/time.ts';
import type { Barred } from '../constraint.ts';
import type { League } from '../league.ts';
import { eventNames, slotNames } from '../words.ts';
import { earliestStart } from './evening-division.ts';
import type { HardRule } from './rule.ts';

/** `league meeting (Tuesday 11:00-12:30)`. */
function blockedName(league: League, { clause = 0 }: Pick<Barred, 'clause'>): string {
  const blocked = league.policy.blocked[clause];
  const days = weekdayNumbers(blocked.weekdays).map((day) => WEEKDAY_NAMES[day]);
  return `${blocked.name} (${days.join(', ')} ${formatRange(blocked)})`;
}

/** No event overlaps a time that is blocked for its kind: in Calgary, no game overlaps the league meeting. */
export const leagueMeeting: HardRule<Barred> = {
  name: 'league meeting',

  constraints(league): Barred[] {
    return league.policy.blocked.flatMap((blocked, clause): Barred[] => {
      const slots = indicesOf(
        league.slots.filter((slot) => blocked.kinds.includes(slot.kind) && overlap(slot, blocked)),
      );
      if (slots.length === 0) return [];
      const events = indicesOf(league.events.filter((event) => blocked.kinds.includes(event.kind)));
      if (events.length === 0) return [];
      return [{ shape: 'barred', rule: 'league meeting', line: blocked.line, clause, events, slots }];
    });
  },

  title(league, { clause = 0 }): string {
    return league.policy.blocked[clause].name;
  },

  demand(league, constraint): string {
    const { events, slots } = constraint;
    const overlaps = slots.length === 1 ? 'overlaps' : 'overlap';
    return `${eventNames(league, events)} may not take ${slotNames(league, slots, 'or')}, which ${overlaps} the ${blockedName(league, constraint)}`;
  },

  remedy(league, constraint): string {
    return `In Settings:, move or lift the ${blockedName(league, constraint)}`;
  },

  newSlot(league, event): string[] {
    return league.policy.blocked.flatMap(({ kinds, end }, clause) => {
      const isInReach = kinds.includes(event.kind) && end > earliestStart(league, event);
      return isInReach ? [`avoids the ${blockedName(league, { clause })}`] : [];
    });
  },
};
