import type { League, LeagueEvent, Slot } from '../../league/league.ts';
import type { Kind } from '../../league/patterns.ts';
import { WEEKDAY_NAMES } from '../../model/time.ts';
import type { ScheduledEvent } from '../report.ts';
import type { Move } from '../result.ts';

/** Lengths are in em, and the style sheet uses the same ones. */
export const HEADING_HEIGHT = 2.1;
export const NAME_HEIGHT = 1.45;
const PADDING = 0.4;
const HOUR_HEIGHT = { least: 4, most: 12 };
/** The scale grows until this many names fit in each slot. The rest open on demand. */
const MOST_NAMES = 6;
/** When a filter leaves no slot with more names than this, the week shrinks to fit them. */
export const FEW_NAMES = 2;
/** With more lanes than this across the week, names no longer fit, so days that are alike share a column. */
const MOST_LANES = 7;

export interface Block {
  readonly slot: Slot;
  readonly events: readonly LeagueEvent[];
  /** Counted from the left. Slots that overlap never share a lane. */
  readonly lane: number;
  /** How many names fit. */
  readonly room: number;
}

export interface DayColumn {
  readonly weekdays: number;
  readonly lanes: number;
  /** In order of time. */
  readonly blocks: readonly Block[];
}

export interface WeekLayout {
  /** Minutes after midnight: the whole hour before the first slot, and the end of the last. */
  readonly from: number;
  readonly to: number;
  readonly hourHeight: number;
  /** The height that is enough for `FEW_NAMES`. */
  readonly shortHourHeight: number;
  readonly columns: readonly DayColumn[];
}

/** Places every slot on each day that it meets, as tall as it is long. Days with no slot are left out. */
export function layOutWeek(
  league: League,
  bookings: readonly ScheduledEvent[],
  moves: readonly Move[] = [],
): WeekLayout {
  const eventsIn = league.slots.map((): LeagueEvent[] => []);
  const moved = new Set(moves.map(({ event }) => event));
  // What moved comes first in its slot, so that it is not among the names that do not fit.
  const inOrder = bookings.toSorted((a, b) => Number(moved.has(b.event.id)) - Number(moved.has(a.event.id)));
  for (const { event, slot } of inOrder) eventsIn[slot.index].push(event);
  const hourHeight = hourHeightFor(league.slots, eventsIn, MOST_NAMES);
  const byStart = league.slots.toSorted((a, b) => a.start - b.start);

  const columns = WEEKDAY_NAMES.flatMap((_, day): DayColumn[] => {
    const slots = byStart.filter((slot) => slot.weekdays & (1 << day));
    if (slots.length === 0) return [];
    const lanes = lanesOf(slots);
    const blocks = slots.map((slot, position) => ({
      slot,
      events: eventsIn[slot.index],
      lane: lanes[position],
      room: roomIn(slot, hourHeight),
    }));
    return [{ weekdays: 1 << day, lanes: Math.max(...lanes) + 1, blocks }];
  });
  const crowded = columns.reduce((sum, { lanes }) => sum + lanes, 0) > MOST_LANES;
  return {
    from: Math.floor(byStart[0].start / 60) * 60,
    to: Math.max(...byStart.map(({ end }) => end)),
    hourHeight,
    shortHourHeight: hourHeightFor(league.slots, eventsIn, FEW_NAMES),
    columns: crowded ? mergeAlike(columns) : columns,
  };
}

function hourHeightFor(slots: readonly Slot[], eventsIn: readonly LeagueEvent[][], mostNames: number): number {
  const needed = slots.map(({ index, start, end }) => {
    const names = Math.min(eventsIn[index].length, mostNames);
    return ((HEADING_HEIGHT + PADDING + names * NAME_HEIGHT) * 60) / (end - start);
  });
  return Math.min(HOUR_HEIGHT.most, Math.ceil(Math.max(HOUR_HEIGHT.least, ...needed) * 10 + 1) / 10);
}

function roomIn({ start, end }: Slot, hourHeight: number): number {
  return Math.max(0, Math.floor((((end - start) / 60) * hourHeight - HEADING_HEIGHT - PADDING) / NAME_HEIGHT));
}

/** Games keep to the left and practices to the right. `slots` are in order of start. */
function lanesOf(slots: readonly Slot[]): number[] {
  const busyUntil: Record<Kind, number[]> = { game: [], practice: [] };
  const withinKind = slots.map(({ kind, start, end }) => {
    const free = busyUntil[kind].findIndex((minute) => minute <= start);
    const lane = free < 0 ? busyUntil[kind].length : free;
    busyUntil[kind][lane] = end;
    return lane;
  });
  return withinKind.map((lane, position) => (slots[position].kind === 'game' ? lane : lane + busyUntil.game.length));
}

function mergeAlike(columns: readonly DayColumn[]): DayColumn[] {
  const bySlots = new Map<string, DayColumn>();
  for (const column of columns) {
    const key = column.blocks.map(({ slot }) => slot.index).join();
    bySlots.set(key, { ...column, weekdays: column.weekdays | (bySlots.get(key)?.weekdays ?? 0) });
  }
  return [...bySlots.values()];
}
