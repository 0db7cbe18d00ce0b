// Gives the rows of a plan to a club's sessions.

import { nameKey } from '../input/names.ts';
import { ValueFault } from '../input/values.ts';
import { groupBy } from '../model/collections.ts';
import type { EventIndex } from '../model/model.ts';
import { formatDays, formatRange, overlap } from '../model/time.ts';
import { allParts, blocksOn, type Club, type Place, type Session } from './club.ts';
import { requireParts } from './read/cells.ts';
import { Directory } from './read/directory.ts';
import type { PlanRow } from './read/plan.ts';
import { fitsRow } from './read/statements.ts';

/** How many blocks are tried for the rows without parts on one field and day. */
const MOST_TRIES = 10_000;

export interface MatchedRow {
  readonly row: PlanRow;
  /** `Mon 17:00-18:30 on Turf A B`. */
  readonly at: string;
  session?: EventIndex;
  /** Absent when the club has no such field or parts. */
  place?: Place;
  /** For a place with no parts: a block that keeps clear of the other rows, if there is one. */
  likelyParts?: number;
  fault?: { readonly rule: string; readonly message: string };
}

export function matchPlan(club: Club, rows: readonly PlanRow[]): MatchedRow[] {
  const directory = new Directory(club);
  const matched = rows.map((row) => locatedRow(directory, row));
  const pins = new Map(club.pins.map((pin) => [pin.session, pin]));
  const fits = (session: Session, { row, place }: MatchedRow): boolean =>
    fitsRow(club, session, {
      field: 0,
      ...place,
      day: row.day,
      start: row.start,
      kind: row.kind,
      minutes: row.end - row.start,
    });
  const isAtPin = ({ index }: Session, { place }: MatchedRow): boolean =>
    (['day', 'start', 'field'] as const).every((key) => place && pins.get(index)?.[key] === place[key]);
  // From the surest sign that a row is a session's to the weakest. A name alone is weak, since a new row shifts the numbers.
  const signs: ((session: Session, each: MatchedRow) => boolean)[] = [
    (session, each) => isAtPin(session, each) && fits(session, each),
    (session, each) => nameKey(session.id) === nameKey(each.row.event) && fits(session, each),
    fits,
    ({ kind, minutes }, { row }) => kind === row.kind && minutes === row.end - row.start,
    ({ kind }, { row }) => kind === row.kind,
  ];
  for (const [team, own] of groupBy(matched, ({ row }) => directory.team(row.team))) {
    const free = new Set(team?.sessions.map((event) => club.events[event]));
    for (const sign of signs) {
      for (const each of own) {
        const session = each.session === undefined ? [...free].find((candidate) => sign(candidate, each)) : undefined;
        if (session && free.delete(session)) each.session = session.index;
      }
    }
    for (const each of own) {
      const { row, at, session } = each;
      if (session === undefined) {
        const message = team ? `${team.name} has no ${row.kind} left for ${at}` : directory.unknown('team', row.team);
        each.fault = { rule: 'unknown event', message: message.replace(/\.$/, '') };
      } else if (club.events[session].minutes !== row.end - row.start) {
        const { id, minutes } = club.events[session];
        each.fault ??= { rule: 'length', message: `${id} lasts ${minutes} minutes, but it is at ${at}` };
      }
    }
  }
  chooseParts(club, matched);
  return matched;
}

function locatedRow(directory: Directory, row: PlanRow): MatchedRow {
  const { day, start } = row;
  const time = `${formatDays(1 << day)} ${formatRange(row)}`;
  const at = `${time} on ${row.field} ${row.parts}`.replace(/ +/g, ' ').trimEnd();
  const field = directory.field(row.field);
  if (!field)
    return {
      row,
      at,
      fault: { rule: 'unknown field', message: directory.unknown('field', row.field).replace(/\.$/, '') },
    };
  try {
    const parts = requireParts(row.parts, field);
    return {
      row,
      at: parts === allParts(field) ? `${time} on ${field.name}` : at,
      place: { day, start, field: field.index, parts },
    };
  } catch (error) {
    if (!(error instanceof ValueFault)) throw error;
    return { row, at, fault: { rule: 'space', message: error.message.replace(/\.$/, '') } };
  }
}

interface Held {
  readonly weekdays: number;
  readonly start: number;
  readonly end: number;
  parts: number;
}

/** A plan made by hand often names no parts, and should not be blamed for a clash that other parts would avoid. */
function chooseParts(club: Club, matched: readonly MatchedRow[]): void {
  const placed = matched.flatMap((each) =>
    each.place && each.session !== undefined ? { each, place: each.place, session: club.events[each.session] } : [],
  );
  const pinnedParts = new Map(club.pins.map(({ session, parts }) => [session, parts]));
  for (const here of groupBy(placed, ({ place }) => `${place.field} ${place.day}`).values()) {
    const field = club.fields[here[0].place.field];
    const rows = here.map(({ each, place, session }) => {
      const held: Held = {
        weekdays: 1 << place.day,
        start: place.start,
        end: place.start + session.minutes,
        parts: place.parts ?? 0,
      };
      const blocks = blocksOn(session, field);
      const pinned = blocks.filter((block) => block === pinnedParts.get(session.index));
      return { each, held, blocks: pinned.length > 0 ? pinned : blocks };
    });
    const open = rows
      .filter(({ held, blocks }) => held.parts === 0 && blocks.length > 0)
      .sort((a, b) => a.held.start - b.held.start);
    const all = [...rows.map(({ held }) => held), ...club.bookings.filter((booking) => booking.field === field.index)];
    const isClear = (held: Held, block: number): boolean =>
      !all.some((other) => other !== held && other.parts & block && overlap(held, other));
    let tries = 0;
    const fitFrom = (position: number): boolean => {
      if (position === open.length) return true;
      const { held, blocks } = open[position];
      for (const block of blocks) {
        held.parts = block;
        if (++tries <= MOST_TRIES && isClear(held, block) && fitFrom(position + 1)) return true;
      }
      held.parts = 0;
      return false;
    };
    if (!fitFrom(0))
      for (const { held, blocks } of open) held.parts = blocks.find((block) => isClear(held, block)) ?? blocks[0];
    for (const { each, held } of open) each.likelyParts = held.parts;
  }
}
