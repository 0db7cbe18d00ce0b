import type { League } from '../../league/model.ts';
import { count, eventNames, listOf, nounFor, numeral, slotName, slotNames } from '../../league/words.ts';
import type { Facts } from '../facts.ts';
import type { Diagnosis } from './diagnosis.ts';
import { isFence } from './fences.ts';

function amount(number: number): string {
  return number === 1 ? 'one' : numeral(number);
}

function rulesNamed(constraints: Facts['constraints'], conjunction = 'and'): string {
  const names = [...new Set(constraints.map((constraint) => constraint.rule))];
  return `the ${listOf(
    names.map((name) => `"${name}"`),
    conjunction,
  )} rule${names.length > 1 && conjunction === 'and' ? 's' : ''}`;
}

function noSlot(league: League, { events, constraints }: Facts, { competing }: Diagnosis): string {
  const { id, kind } = league.events[events[0]];
  const alike =
    competing.length > 1
      ? ` ${count(competing.length - 1, `other ${kind} has`, `other ${kind}s have`)} no slot either.`
      : '';
  if (constraints.length === 0) return `${id} needs a ${kind} slot, but the file lists none.${alike}`;
  const missing = constraints.some((each) => each.shape === 'pinned' && each.slot === undefined);
  const booked = league.events[events[0]].showcase;
  if (missing && booked) {
    return `The showcase ${id} needs the ${slotName({ kind, ...booked })}, but the file does not list it.${alike}`;
  }
  return `${id} has nowhere to go: no ${kind} slot satisfies ${rulesNamed(constraints)}.${alike}`;
}

function tooFewPlaces(league: League, { constraints }: Facts, { slots, supply, competing }: Diagnosis): string {
  const kind = nounFor(league, competing);
  const fences = constraints.filter(isFence);
  const who =
    competing.length === 1 ? `${eventNames(league, competing)} needs` : `${count(competing.length, kind)} need`;
  const where = fences.length > 0 ? `left to ${competing.length === 1 ? 'it' : 'them'} by ${rulesNamed(fences)} ` : '';
  const held = `${slots.length === 1 ? 'holds' : 'hold'} ${supply === 0 ? 'none' : `only ${amount(supply)}`}`;
  const offer = `the ${kind} slot${slots.length === 1 ? '' : 's'} ${where}(${slotNames(league, slots)}) ${held}`;
  return `${who} a place, but ${offer}: add ${amount(competing.length - supply)}.`;
}

function tooFewTimes(league: League, { constraints }: Facts, { slots, supply, competing }: Diagnosis): string {
  const kind = nounFor(league, competing);
  const causes = constraints.filter((each) => !isFence(each));
  const who = causes.every((each) => each.rule === 'senior games')
    ? count(competing.length, 'senior game')
    : competing.length <= 3
      ? eventNames(league, competing)
      : `${count(competing.length, kind)} (${eventNames(league, competing)})`;
  const fences = constraints.filter(isFence);
  if (kind === 'event' && supply === 1) {
    const names = listOf(slots.map((slot) => `the ${slotName(league.slots[slot])}`));
    return `${who} may not overlap, but the only slots open to them do: ${names}.`;
  }
  const times = count(supply, `${supply === 1 ? '' : 'separate '}${kind === 'event' ? '' : `${kind} `}time`);
  const exist = supply === 1 ? 'exists' : 'exist';
  const offer = fences.length > 0 ? `${supply === 1 ? 'is' : 'are'} left to them by ${rulesNamed(fences)}` : exist;
  const advice = constraints.some((each) => each.shape === 'pinned')
    ? ''
    : `: add ${amount(competing.length - supply)}`;
  return `${who} may not overlap, but only ${times} ${offer} (${slotNames(league, slots)})${advice}.`;
}

function tangle(league: League, { events, constraints }: Facts, { slots }: Diagnosis): string {
  const open = `${count(slots.length, 'slot')} open to them (${slotNames(league, slots)})`;
  return `${eventNames(league, events)} cannot ${events.length === 2 ? 'both' : 'all'} be placed: every way to put them in the ${open} breaks ${rulesNamed(
    constraints.filter((each) => !isFence(each)),
    'or',
  )}.`;
}

/** The conflict in a sentence or two. */
export function summarise(league: League, conflict: Facts, diagnosis: Diagnosis): string {
  const tell = { slot: noSlot, places: tooFewPlaces, times: tooFewTimes, tangle }[diagnosis.shortage];
  return tell(league, conflict, diagnosis);
}
