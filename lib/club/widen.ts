// A club with longer opening hours, in which to look for room that more hours would make.

import { groundOf } from '../model/fields/relations.ts';
import type { Placement } from '../model/model.ts';
import { dayNumber, formatTime, WEEKDAY_NAMES } from '../model/time.ts';
import type { Club, Opening } from './club.ts';
import { openingsAt } from './rules/opening-hours.ts';

/** Nobody is advised to open before the first or after the second, unless the field already does. */
const DECENT_HOURS = { start: 7 * 60, end: 23 * 60 } as const;

/** Each opening grows by some whole steps at both ends, and a day without one gets the field's first. */
export function withLongerHours(club: Club, minutes: number): Club {
  const { step } = club.settings;
  const widened = ({ start, end, ...opening }: Opening): Opening => ({
    ...opening,
    start: start - step * Math.max(0, Math.floor(Math.min(minutes, start - DECENT_HOURS.start) / step)),
    end: Math.max(end, Math.min(DECENT_HOURS.end, end + minutes)),
  });
  const fields = club.fields.map((field) => {
    const closed = [...WEEKDAY_NAMES.keys()].filter((day) => field.openings.every((opening) => opening.day !== day));
    const added = closed.flatMap((day) => field.openings.slice(0, 1).map((opening) => ({ ...opening, day })));
    return { ...field, openings: [...field.openings, ...added].map(widened) };
  });
  return { ...club, fields };
}

export interface Extension {
  /** How long the field must stay open beyond its hours. A new opening counts twice, and more at an unusual time. */
  readonly minutes: number;
  readonly change: string;
}

/** What the club must change for the placement to lie in an opening; undefined when it does. */
export function extensionFor(club: Club, placement: Placement): Extension | undefined {
  const { start, end } = placement;
  const touching = openingsAt(club, placement).filter((opening) => opening.start <= end && start <= opening.end);
  const covered = touching.reduce(
    (sum, opening) => sum + Math.min(end, opening.end) - Math.max(start, opening.start),
    0,
  );
  if (covered === end - start) return undefined;
  const [opening] = touching.length === 1 ? touching : [];
  const hours =
    opening && opening.start <= start
      ? `until ${formatTime(end)}`
      : opening && end <= opening.end
        ? `from ${formatTime(start)}`
        : `from ${formatTime(start)} to ${formatTime(end)}`;
  const day = WEEKDAY_NAMES[dayNumber(placement.weekdays)];
  const { name, openings } = club.fields[groundOf(placement).field];
  const unusual = Math.max(0, openings[0].start - start) + Math.max(0, end - openings[0].end);
  return {
    minutes: touching.length > 0 ? end - start - covered : 2 * (end - start) + unusual,
    change: `Open ${name} ${hours} on ${day}`,
  };
}
