import { quoteField } from '../input/fields.ts';
import { nearestName } from '../input/names.ts';
import { findEvent, type League, type LeagueEvent } from '../league/league.ts';
import { formatSlot } from '../model/time.ts';
import { leagueReader } from '../run/open.ts';
import { Problem } from './problem.ts';

export interface PinChanges {
  readonly pins: readonly { readonly event: string; readonly day: string; readonly time: string }[];
  readonly unpin: readonly string[];
}

const HEADING = 'Partial assignments:';
/** A pin may share its line with the heading. */
const STARTS_WITH_HEADING = /^\W*partial\W+assignments\W*:/i;

/**
 * The league file with these events pinned anew. Its lines are edited, not written afresh from the league, so that
 * its comments and its order survive. A workbook comes back as text.
 */
export async function withPins(input: Uint8Array, { pins, unpin }: PinChanges): Promise<Uint8Array> {
  if (pins.length + unpin.length === 0) return input;
  const { league, errors } = await leagueReader.read(input);
  if (!league) throw Problem.of(422, errors);
  const pinned = new Map(pins.map((pin) => [eventNamed(league, pin.event), pin]));
  const changed = new Set([...pinned.keys(), ...unpin.map((name) => eventNamed(league, name))]);
  const dropped = new Set(league.pins.filter(({ event }) => changed.has(league.events[event])).map(({ line }) => line));

  const { lines: before } = await leagueReader.lines(input);
  // Only then is it certain that the last lines stand under no titles with another order.
  const endsWithPins = league.pins.some(
    ({ line, event, slot }) =>
      line === before.length &&
      before[line - 1] === `${quoteField(league.events[event].id)}, ${formatSlot(league.slots[slot])}`,
  );
  const kept = before.flatMap((text, at) => {
    if (!dropped.has(at + 1)) return [text];
    return STARTS_WITH_HEADING.test(text) ? [HEADING] : [];
  });
  const added = [...pinned].map(([{ id }, { day, time }]) => `${quoteField(id)}, ${day}, ${time}`);
  const heading = endsWithPins || added.length === 0 ? [] : ['', HEADING];
  const text = `${[...kept, ...heading, ...added].join('\n')}\n`;

  // The line numbers would be those of a file that the caller has not seen.
  const faults = leagueReader.readText(text).errors.map(({ message, text: line }) => ({ message, text: line }));
  if (faults.length > 0) throw Problem.of(422, faults);
  return new TextEncoder().encode(text);
}

function eventNamed(league: League, name: string): LeagueEvent {
  const event = findEvent(league, name);
  if (event) return event;
  const nearest = nearestName(
    name,
    league.events.map(({ id }) => id),
  );
  throw new Problem(
    422,
    `The league has no event ${JSON.stringify(name)}.${nearest ? ` Did you mean "${nearest}"?` : ''}`,
  );
}
