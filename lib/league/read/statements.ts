import { type Cause, quote, type Source } from '../../input/diagnostics.ts';
import { LIMITS } from '../../input/limits.ts';
import { nameKey } from '../../input/names.ts';
import type { Sections } from '../../input/sections.ts';
import { timeFault } from '../../input/times.ts';
import { parseWhole, wholeFault } from '../../input/values.ts';
import type { EventInSlot, EventPair, League, LeagueEvent, Preference } from '../league.ts';
import { lengthFault } from '../patterns.ts';
import type { EventTable } from './events.ts';
import { eachRow, PLACEMENT, PREFERENCE, TWO_EVENTS } from './layouts.ts';
import type { SlotTable } from './slots.ts';

type Statements = Pick<League, 'incompatible' | 'unwanted' | 'preferences' | 'pairs' | 'pins'>;

/** What becomes of a line that names something unknown: it is refused, or ignored with a warning. */
type OnUnknown = (line: number, cause: Cause, message: () => string) => void;

/** Reads the five sections whose lines name events and slots. */
export function readStatements(source: Source, sections: Sections, events: EventTable, slots: SlotTable): Statements {
  const { errors, warnings } = source;
  const refuse: OnUnknown = (line, cause, message) => errors.add(line, cause, message);
  const ignore: OnUnknown = (line, cause, message) =>
    warnings.add(line, cause, () => `${message()} This line is ignored.`);

  function eventNamed(name: string, line: number, onUnknown: OnUnknown): LeagueEvent | undefined {
    const event = events.find(name);
    if (!event && !events.refused.has(nameKey(name))) onUnknown(line, 'an unknown event', () => events.absence(name));
    return event;
  }

  function placement(
    name: string,
    day: string,
    time: string,
    line: number,
    onUnknown: OnUnknown,
  ): EventInSlot | undefined {
    const written = slots.timeOf(time);
    if (!written) errors.add(line, 'a faulty time', () => timeFault(time));
    const event = eventNamed(name, line, onUnknown);
    if (!event || !written) return undefined;
    const { start } = written;
    const pattern = slots.patternOf[event.kind](day);
    const fault = pattern && lengthFault(pattern, written);
    if (fault) errors.add(line, 'a faulty time', fault);
    const slot = slots.find(event.kind, day, start);
    if (!slot) onUnknown(line, 'an unknown slot', () => slots.absence(event.kind, day, start));
    return slot && { line, event: event.index, slot: slot.index };
  }

  function readPairs(section: 'Not compatible' | 'Pair', relation: string): EventPair[] {
    const pairs: EventPair[] = [];
    eachRow(sections, section, TWO_EVENTS, (names, line) => {
      const first = events.find(names[0]);
      const second = events.find(names[1]);
      if (!first || !second) {
        const unknown = names.filter((name) => !events.find(name) && !events.refused.has(nameKey(name)));
        if (unknown.length > 0)
          ignore(line, 'an unknown event', () => unknown.map((name) => events.absence(name)).join(' '));
      } else if (first === second) {
        ignore(line, 'one event named twice', () => `${quote(first.id)} cannot be ${relation} with itself.`);
      } else {
        pairs.push({ line, first: first.index, second: second.index });
      }
    });
    return pairs;
  }

  function readPlacements(section: 'Unwanted' | 'Partial assignments', onUnknown: OnUnknown): EventInSlot[] {
    const placements: EventInSlot[] = [];
    eachRow(sections, section, PLACEMENT, (fields, line) => {
      const placed = placement(fields[0], fields[1], fields[2], line, onUnknown);
      if (placed) placements.push(placed);
    });
    return placements;
  }

  function readPreferences(): Preference[] {
    const preferences: Preference[] = [];
    eachRow(sections, 'Preferences', PREFERENCE, (fields, line) => {
      const placed = placement(fields[2], fields[0], fields[1], line, ignore);
      const value = parseWhole(fields[3], LIMITS.number);
      if (value === undefined) {
        const forDecimal = 'Round it, or multiply every value by 10.';
        errors.add(line, 'a faulty number', () => wholeFault('The value', fields[3], 0, LIMITS.number, forDecimal));
      } else if (placed) {
        preferences.push({ line, event: placed.event, slot: placed.slot, value });
      }
    });
    return preferences;
  }

  return {
    incompatible: readPairs('Not compatible', 'incompatible'),
    unwanted: readPlacements('Unwanted', ignore),
    preferences: readPreferences(),
    pairs: readPairs('Pair', 'paired'),
    pins: readPlacements('Partial assignments', refuse),
  };
}
