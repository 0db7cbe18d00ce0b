import { distance } from 'fastest-levenshtein';

/** Finds nothing in most names, which then need no more work. */
const UNTIDY_OR_FOREIGN = /[^ -~]|^ | (?: |$)/;
/** Soft hyphens, zero-width spaces and direction marks, which come along unseen when text is pasted. */
const INVISIBLE = /[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069]/g;

/** A name as it is printed: its own spelling, with single blanks and nothing invisible. */
export function tidyName(text: string): string {
  return UNTIDY_OR_FOREIGN.test(text) ? text.replace(INVISIBLE, '').replace(/\s+/g, ' ').trim() : text;
}

/**
 * What two spellings of one name share, whatever their blanks, letter case or Unicode form, and whether or not a word
 * processor has curled an apostrophe or lengthened a hyphen. Accents count.
 */
export function nameKey(text: string): string {
  if (!UNTIDY_OR_FOREIGN.test(text)) return text.toUpperCase();
  // Through lower case first, so that both forms of the German sharp s end as SS.
  const folded = tidyName(text).normalize('NFKC').toLowerCase().toUpperCase().normalize('NFKC');
  return tidyName(folded.replace(/[\u2018\u2019]/g, "'").replace(/[\u2010-\u2014]/g, '-'));
}

/** The one of `keys` that is fewest edits from `key`, the first on a tie. By default, at most half of it may change. */
export function nearestKey(
  key: string,
  keys: Iterable<string>,
  mostEdits = Math.max(2, key.length >> 1),
): string | undefined {
  let nearest: string | undefined;
  let fewestEdits = mostEdits + 1;
  for (const candidate of keys) {
    if (Math.abs(candidate.length - key.length) >= fewestEdits) continue;
    const edits = distance(key, candidate);
    if (edits < fewestEdits) {
      nearest = candidate;
      fewestEdits = edits;
    }
  }
  return nearest;
}

/** The candidate that `name` most likely misspells, if any is close. */
export function nearestName(name: string, candidates: Iterable<string>): string | undefined {
  const byKey = new Map<string, string>();
  for (const candidate of candidates) byKey.set(nameKey(candidate), candidate);
  const key = nearestKey(nameKey(name), byKey.keys());
  return key === undefined ? undefined : byKey.get(key);
}
