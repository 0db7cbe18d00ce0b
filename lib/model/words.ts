// The small pieces of English that every message is made of.

/** `20,000`. Written out because `toLocaleString` loads locale data, which slows start-up. */
export function numeral(amount: number): string {
  return String(amount).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** `1 game`, `20,000 games`. */
export function count(amount: number, noun: string, plural = `${noun}s`): string {
  return `${numeral(amount)} ${amount === 1 ? noun : plural}`;
}

/** `a`, `a and b`, `a, b and c`. */
export function listOf(items: readonly string[], conjunction = 'and'): string {
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} ${conjunction} ${items.at(-1)}`;
}

/** As `listOf`, but past `most` items it counts the rest: `a, b, c and 9 more`. */
export function fewOf(items: readonly string[], conjunction = 'and', most = 5): string {
  const named = Math.max(1, most - 2);
  const rest = `${conjunction === 'or' ? 'one of ' : ''}${numeral(items.length - named)} more`;
  return listOf(items.length > most ? [...items.slice(0, named), rest] : items, conjunction);
}

export function capitalised(sentence: string): string {
  return sentence.charAt(0).toUpperCase() + sentence.slice(1);
}

/** Characters that would move a terminal's cursor, break a line or reverse the text around them. */
const UNPRINTABLE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

/** A user's text as one harmless line. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (character) => (character === '\t' ? ' ' : '\ufffd'));
}

/** Orders by code unit. Unlike `localeCompare` it is the same on every machine, and loads no collator. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** As people sort names: `Field 2` before `Field 10`, whatever the letter case. */
export function compareNames(a: string, b: string): number {
  const keyOf = (name: string): string => folded(name).replace(/\d+/g, (digits) => digits.padStart(12, '0'));
  return compareText(keyOf(a), keyOf(b));
}

/** Text without letter case or accents, for sorting and searching. */
export function folded(text: string): string {
  const upper = text.toUpperCase();
  return /^[ -~]*$/.test(upper) ? upper : upper.normalize('NFD').replace(/[\u0300-\u036f]/g, '');
}
