import type { Across, Constraint } from '../league/constraint.ts';
import type { EventIndex, League, Slot } from '../league/league.ts';
import type { Kind } from '../league/patterns.ts';
import { overlap } from '../model/time.ts';
import { type Lists, ListsBuilder, withoutRepeats } from './lists.ts';

/**
 * A league's constraints as typed arrays.
 *
 * Tables have a row for each event, as wide as the slots of its kind, and cell `row[event] + slot`. Two large groups
 * that must stay apart are not expanded pair by pair: each side gets one more row, a *hub*, that counts its members
 * for the other side to read. Hubs are numbered after the events.
 */
export interface HardRules {
  readonly eventCount: number;
  readonly slotCount: number;
  readonly cellCount: number;
  readonly row: Int32Array;
  /** 0 for a game and 1 for a practice. */
  readonly kindOf: Uint8Array;
  readonly slotKind: Uint8Array;
  readonly capacity: Int32Array;
  /** By cell: 1 where no rule bars the event from the slot. */
  readonly allowed: Uint8Array;
  /** By event: its allowed slots. */
  readonly domain: Lists;
  /** By `a * slotCount + b`: 1 where the two slots overlap. */
  readonly overlaps: Uint8Array;
  /** By `slot * 2 + kind`: the slots of that kind that overlap it. */
  readonly overlapping: Lists;
  /** By `event * 2 + kind`: the events of that kind that it may not overlap, and the hubs that count it. */
  readonly rivals: Lists;
  /** By event: the hubs that count events it may not overlap. */
  readonly hubsRead: Lists;
  /** By `hub - eventCount`: the events that read it. */
  readonly hubReaders: Lists;
  /** By `hub - eventCount`: the events that it counts. */
  readonly hubMembers: Lists;
}

const KIND_NUMBER: Readonly<Record<Kind, number>> = { game: 0, practice: 1 };

/** Two groups are expanded into pairs while one is this small, which keeps the pairs linear in the file. */
const LARGEST_EXPANDED_SIDE = 16;

/** Events are numbered as in `league.events`. A slot with no capacity constraint holds any number. */
export function compileHardRules(
  league: Pick<League, 'slots' | 'events'>,
  constraints: readonly Constraint[],
): HardRules {
  const { slots, events } = league;
  const kindOf = new Uint8Array(events.map((event) => KIND_NUMBER[event.kind]));
  const slotKind = new Uint8Array(slots.map((slot) => KIND_NUMBER[slot.kind]));
  const clashes = compileClashes(kindOf, constraints);
  const table = layOutRows(kindOf, slotKind, clashes.hubReaders.start.length - 1);

  const capacity = new Int32Array(slots.length).fill(events.length);
  for (const constraint of constraints) {
    if (constraint.shape !== 'capacity') continue;
    capacity[constraint.slot] = Math.min(events.length, slots[constraint.slot].max);
  }
  const layout = { eventCount: events.length, slotCount: slots.length, kindOf, slotKind, capacity, ...table };
  return { ...layout, ...compileDomains(layout, constraints), ...compileOverlaps(slots, slotKind), ...clashes };
}

function layOutRows(kindOf: Uint8Array, slotKind: Uint8Array, hubCount: number): Pick<HardRules, 'row' | 'cellCount'> {
  const first = [0, 1].map((kind) => Math.max(0, slotKind.indexOf(kind)));
  const width = [0, 1].map((kind) => slotKind.lastIndexOf(kind) + 1 - first[kind]);
  const row = new Int32Array(kindOf.length + hubCount);
  let cellCount = 0;
  for (let at = 0; at < row.length; at++) {
    const isHub = at >= kindOf.length;
    row[at] = isHub ? cellCount : cellCount - first[kindOf[at]];
    cellCount += isHub ? slotKind.length : width[kindOf[at]];
  }
  return { row, cellCount };
}

function compileDomains(
  layout: Pick<HardRules, 'eventCount' | 'cellCount' | 'row' | 'kindOf' | 'slotKind' | 'capacity'>,
  constraints: readonly Constraint[],
): Pick<HardRules, 'allowed' | 'domain'> {
  const { eventCount, cellCount, row, kindOf, slotKind, capacity } = layout;
  const open = [0, 1].map((kind) => [...slotKind.keys()].filter((slot) => slotKind[slot] === kind && capacity[slot]));
  const barred = new Uint8Array(cellCount);
  for (const constraint of constraints) {
    if (constraint.shape === 'pinned') {
      const { event } = constraint;
      for (const slot of open[kindOf[event]]) if (slot !== constraint.slot) barred[row[event] + slot] = 1;
    } else if (constraint.shape === 'barred') {
      for (const event of constraint.events) {
        for (const slot of constraint.slots) if (slotKind[slot] === kindOf[event]) barred[row[event] + slot] = 1;
      }
    }
  }

  const allowed = new Uint8Array(cellCount);
  const start = new Int32Array(eventCount + 1);
  const items = new Int32Array(cellCount);
  let count = 0;
  for (let event = 0; event < eventCount; event++) {
    const candidates = open[kindOf[event]];
    for (let at = 0; at < candidates.length; at++) {
      const cell = row[event] + candidates[at];
      if (barred[cell]) continue;
      allowed[cell] = 1;
      items[count++] = candidates[at];
    }
    start[event + 1] = count;
  }
  return { allowed, domain: { start, items: items.subarray(0, count) } };
}

function compileOverlaps(slots: readonly Slot[], slotKind: Uint8Array): Pick<HardRules, 'overlaps' | 'overlapping'> {
  const overlaps = new Uint8Array(slots.length * slots.length);
  const overlapping = new ListsBuilder();
  for (let a = 0; a < slots.length; a++) {
    for (let b = 0; b < slots.length; b++) {
      if (!overlap(slots[a], slots[b])) continue;
      overlaps[a * slots.length + b] = 1;
      overlapping.add(a * 2 + slotKind[b], b);
    }
  }
  return { overlaps, overlapping: overlapping.build(slots.length * 2) };
}

function compileClashes(
  kindOf: Uint8Array,
  constraints: readonly Constraint[],
): Pick<HardRules, 'rivals' | 'hubsRead' | 'hubReaders' | 'hubMembers'> {
  const eventCount = kindOf.length;
  const [rivals, hubsRead, hubReaders, hubMembers] = [0, 1, 2, 3].map(() => new ListsBuilder());
  let hubCount = 0;

  const addPair = (a: EventIndex, b: EventIndex): void => {
    rivals.add(a * 2 + kindOf[b], b);
    rivals.add(b * 2 + kindOf[a], a);
  };
  const addHub = (members: readonly EventIndex[], readers: readonly EventIndex[]): void => {
    for (const member of members) {
      hubMembers.add(hubCount, member);
      for (const kind of [0, 1]) rivals.add(member * 2 + kind, eventCount + hubCount);
    }
    for (const reader of readers) {
      hubsRead.add(reader, eventCount + hubCount);
      hubReaders.add(hubCount, reader);
    }
    hubCount++;
  };
  const addAcross = ({ left, right }: Across): void => {
    if (Math.min(left.length, right.length) <= LARGEST_EXPANDED_SIDE) {
      for (const a of left) for (const b of right) addPair(a, b);
    } else {
      addHub(left, right);
      addHub(right, left);
    }
  };

  for (const constraint of constraints) {
    if (constraint.shape === 'across') addAcross(constraint);
    if (constraint.shape !== 'apart') continue;
    // Such a group has no more members than there are slots, or it is refused before it gets here.
    const { events } = constraint;
    for (let a = 1; a < events.length; a++) for (let b = 0; b < a; b++) addPair(events[a], events[b]);
  }
  return {
    rivals: withoutRepeats(rivals.build(eventCount * 2), eventCount + hubCount),
    hubsRead: hubsRead.build(eventCount),
    hubReaders: hubReaders.build(hubCount),
    hubMembers: hubMembers.build(hubCount),
  };
}
