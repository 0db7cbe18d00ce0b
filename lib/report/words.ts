/** Characters that would move a terminal's cursor, break a line or reverse the text around them. */
const UNPRINTABLE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

/** A user's text as one harmless line. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (character) => (character === '\t' ? ' ' : '\ufffd'));
}

/** `a, b and c`, or past `most` items `a, b and 7 more`. */
export function listed(items: readonly string[], most = Number.POSITIVE_INFINITY): string {
  const shown = items.length > most + 1 ? [...items.slice(0, most), `${items.length - most} more`] : items;
  return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}`;
}

/** Orders by code unit. Unlike `localeCompare` it is the same on every machine, and loads no collator. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** Text without letter case or accents, for sorting and searching. */
export function folded(text: string): string {
  const upper = text.toUpperCase();
  return /^[ -~]*$/.test(upper) ? upper : upper.normalize('NFD').replace(/[\u0300-\u036f]/g, '');
}
