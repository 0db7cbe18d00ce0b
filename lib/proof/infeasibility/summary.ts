import type { League, SlotIndex } from '../../league/league.ts';
import { titleOf } from '../../league/rules/index.ts';
import { eventNames, namesOrCount, nounFor, slotName, slotNames } from '../../league/words.ts';
import { groupBy } from '../../model/collections.ts';
import { count, fewOf, numeral } from '../../model/words.ts';
import { clashGraph } from '../clashes.ts';
import { Domains } from '../domains.ts';
import { capacitiesOf, type Facts } from '../facts.ts';
import type { Diagnosis } from './diagnosis.ts';
import { isFence } from './fences.ts';

function rulesNamed(league: League, constraints: Facts['constraints'], conjunction = 'and'): string {
  const names = [...new Set(constraints.map((constraint) => titleOf(league, constraint)))];
  return `the ${fewOf(
    names.map((name) => `"${name}"`),
    conjunction,
  )} rule${names.length > 1 && conjunction === 'and' ? 's' : ''}`;
}

function noSlot(league: League, { events, constraints }: Facts): string {
  const { id, kind, showcase } = league.events[events[0]];
  if (showcase && constraints.every((each) => each.shape === 'pinned' && each.slot === undefined)) {
    return `The showcase ${id} needs the ${slotName({ kind, ...showcase })}, but the file does not list it.`;
  }
  if (constraints.length === 0) return `${id} needs a ${kind} slot, but the file lists none.`;
  return `${id} has nowhere to go: no ${kind} slot satisfies ${rulesNamed(league, constraints)}.`;
}

function stranded(league: League, conflict: Facts, { competing }: Diagnosis): string {
  const others = competing.filter((event) => event !== conflict.events[0]);
  const alike = ` ${eventNames(league, others, 'and', 3)} ${others.length === 1 ? 'has' : 'have'} no slot either.`;
  return noSlot(league, conflict) + (others.length > 0 ? alike : '');
}

/** `the game slots left to them (MO 8:00 and MO 9:00) hold only 4`. */
function placesOnOffer(league: League, slots: readonly SlotIndex[], qualifier: string): string {
  const places = slots.reduce((sum, slot) => sum + league.slots[slot].max, 0);
  const [noun, verb] = slots.length === 1 ? ['slot', 'holds'] : ['slots', 'hold'];
  const held = places === 0 ? 'none' : `only ${numeral(places)}`;
  return `the ${league.slots[slots[0]].kind} ${noun} ${qualifier}(${slotNames(league, slots)}) ${verb} ${held}`;
}

function tooFewPlaces(league: League, { constraints }: Facts, { slots, supply, competing }: Diagnosis): string {
  const fences = constraints.filter(isFence);
  const isOne = competing.length === 1;
  const who = isOne
    ? `${eventNames(league, competing)} needs`
    : `${count(competing.length, nounFor(league, competing))} need`;
  const qualifier = fences.length > 0 ? `left to ${isOne ? 'it' : 'them'} by ${rulesNamed(league, fences)} ` : '';
  return `${who} a place, but ${placesOnOffer(league, slots, qualifier)}: add ${count(competing.length - supply, 'place')}.`;
}

function tooFewTimes(league: League, { constraints }: Facts, { slots, supply, competing }: Diagnosis): string {
  const kind = nounFor(league, competing);
  const fences = constraints.filter(isFence);
  const areSenior = constraints.every((each) => isFence(each) || each.rule === 'senior games');
  const who = areSenior ? count(competing.length, 'senior game') : namesOrCount(league, competing);
  const clash = `${who} may not overlap${areSenior || competing.length === 2 ? '' : ' one another'}`;
  if (kind === 'event' && supply === 1) {
    return `${clash}, but the only slots open to them do: ${fewOf(slots.map((slot) => `the ${slotName(league.slots[slot])}`))}.`;
  }
  const time = kind === 'event' ? 'time' : `${kind} time`;
  const [times, exist, are] =
    supply === 1 ? [`one ${time}`, 'exists', 'is'] : [count(supply, `separate ${time}`), 'exist', 'are'];
  const offer = fences.length > 0 ? `${are} left to them by ${rulesNamed(league, fences)}` : exist;
  const where = fences.length > 0 && slots.length === supply ? ` (${slotNames(league, slots)})` : '';
  const missing = competing.length - supply;
  const advice = fences.some(({ shape }) => shape === 'pinned')
    ? ''
    : `: add ${missing === 1 ? 'one' : numeral(missing)}`;
  return `${clash}, but only ${times} ${offer}${where}${advice}.`;
}

/** Many a tangle is a plain shortage once the events that have only one slot are in it. */
function knockOn(league: League, conflict: Facts): string | undefined {
  const domains = new Domains(league, conflict);
  const held = conflict.events.filter((event) => domains.sizes[event] === 1);
  const rest = conflict.events.filter((event) => domains.sizes[event] > 1);
  if (held.length === 0 || held.length > 3 || rest.length === 0 || nounFor(league, rest) === 'event') return undefined;
  const taken = held.map((event) => `${league.events[event].id} at ${slotNames(league, domains.slotsOf(event))}`);
  const given = `With ${fewOf(taken)}, where ${held.length === 1 ? 'it' : 'they'} must be, ${namesOrCount(league, rest)}`;
  domains.propagate(held, clashGraph(league.events.length, conflict.constraints));
  const slots = domains.slotsOfAny(rest);
  if (slots.length === 0) return `${given} ${rest.length === 1 ? 'has' : 'have'} nowhere to go.`;
  const isDirect = [...domains.narrowedBy.values()].flat().every((cause) => held.includes(cause));
  const capacities = capacitiesOf(league, conflict.constraints);
  if (!isDirect || rest.length === 1 || slots.reduce((sum, slot) => sum + capacities[slot], 0) >= rest.length)
    return undefined;
  return `${given} need a place, but ${placesOnOffer(league, slots, 'left to them ')}.`;
}

function tangle(league: League, conflict: Facts, { slots }: Diagnosis): string {
  const { events, constraints } = conflict;
  const kinds = [...groupBy(slots, (slot) => league.slots[slot].kind)];
  const open = fewOf(kinds.map(([kind, ofKind]) => count(ofKind.length, `${kind} slot`)));
  const named = kinds.length === 1 ? ` (${slotNames(league, slots)})` : '';
  const rules = rulesNamed(
    league,
    constraints.filter((each) => !isFence(each)),
    'or',
  );
  const who = `${namesOrCount(league, events)} cannot ${events.length === 2 ? 'both' : 'all'} be placed`;
  return (
    knockOn(league, conflict) ?? `${who}: every way to put them in the ${open} open to them${named} breaks ${rules}.`
  );
}

/** The conflict in a sentence or two. */
export function summarise(league: League, conflict: Facts, diagnosis: Diagnosis): string {
  const tell = { slot: stranded, places: tooFewPlaces, times: tooFewTimes, tangle }[diagnosis.shortage];
  return tell(league, conflict, diagnosis);
}
