import type { Kind, League, LeagueEvent, Slot } from '../../league/model.ts';
import { WEEKDAY_NAMES } from '../../league/time.ts';
import type { Booking } from '../report.ts';

/** Lengths are in em, and the style sheet uses the same ones. */
export const HEADING_HEIGHT = 2.1;
export const NAME_HEIGHT = 1.45;
const PADDING = 0.4;
const HOUR_HEIGHT = { least: 4, most: 12 };
/** The scale grows until this many names fit in each slot. The rest open on demand. */
const MOST_NAMES = 6;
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

/** Whole hours, in minutes after midnight. */
export interface Hours {
  readonly from: number;
  readonly to: number;
}

export interface Column extends Hours {
  readonly weekdays: number;
  readonly lanes: number;
  /** In order of time. */
  readonly blocks: readonly Block[];
}

export interface WeekLayout extends Hours {
  readonly hourHeight: number;
  readonly columns: readonly Column[];
}

/** Places every slot on each day that it meets, as tall as it is long. Days with no slot are left out. */
export function layOutWeek(league: League, bookings: readonly Booking[]): WeekLayout {
  const eventsIn = league.slots.map((): LeagueEvent[] => []);
  for (const { event, slot } of bookings) eventsIn[slot.index].push(event);
  const hourHeight = hourHeightFor(league.slots, eventsIn);
  const byStart = league.slots.toSorted((a, b) => a.start - b.start);

  const columns = WEEKDAY_NAMES.flatMap((_, day): Column[] => {
    const slots = byStart.filter((slot) => slot.weekdays & (1 << day));
    if (slots.length === 0) return [];
    const lanes = lanesOf(slots);
    const blocks = slots.map((slot, position) => ({
      slot,
      events: eventsIn[slot.index],
      lane: lanes[position],
      room: roomIn(slot, hourHeight),
    }));
    return [{ weekdays: 1 << day, lanes: Math.max(...lanes) + 1, blocks, ...hoursOf(slots) }];
  });
  const crowded = columns.reduce((sum, { lanes }) => sum + lanes, 0) > MOST_LANES;
  return { hourHeight, columns: crowded ? mergeAlike(columns) : columns, ...hoursOf(byStart) };
}

function hourHeightFor(slots: readonly Slot[], eventsIn: readonly LeagueEvent[][]): number {
  const needed = slots.map(({ index, start, end }) => {
    const names = Math.min(eventsIn[index].length, MOST_NAMES);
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

function hoursOf(slots: readonly Slot[]): Hours {
  return {
    from: Math.floor(Math.min(...slots.map(({ start }) => start)) / 60) * 60,
    to: Math.ceil(Math.max(...slots.map(({ end }) => end)) / 60) * 60,
  };
}

function mergeAlike(columns: readonly Column[]): Column[] {
  const bySlots = new Map<string, Column>();
  for (const column of columns) {
    const key = column.blocks.map(({ slot }) => slot.index).join();
    bySlots.set(key, { ...column, weekdays: column.weekdays | (bySlots.get(key)?.weekdays ?? 0) });
  }
  return [...bySlots.values()];
}
