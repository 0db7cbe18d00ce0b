import { hasCommentInCell } from '../input/comments.ts';
import { LIMITS } from '../input/limits.ts';
import type { Kind } from './patterns.ts';

/** What the name of a tier says. */
export interface TierName {
  readonly association: string;
  readonly age: string | undefined;
  readonly tier: string;
}

/** What the name of an event says. */
export interface EventName extends TierName {
  readonly kind: Kind;
  readonly division: string | undefined;
}

// biome-ignore lint/suspicious/noControlCharactersInRegex: finding them is the point
const CONTROL_CHARACTER = /[\u0000-\u001f\u007f-\u009f]/;
const AGE = /(?:^| )([UO])0*(\d+)/;
const FIRST_MARKER = /(?:^| )(?:DIV|PRC|OPN)(?: |$)/;
const MARKERS = /^(?: DIV (?!(?:DIV|PRC|OPN)\b)([^ ,;]+))?( (?:PRC|OPN)(?: [^ ,;]+)?)?$/;

/** What rules a name out whatever its words are. */
export function spellingFault(id: string): string | undefined {
  if (id.length > LIMITS.nameLength) return `it is longer than the limit of ${LIMITS.nameLength} characters`;
  if (id.endsWith(':') || hasCommentInCell(id)) return 'it would pass for a heading or a comment';
  if (id.includes('\ufffd')) return 'one of its characters was lost in saving';
  return CONTROL_CHARACTER.test(id) ? 'it holds a control character' : undefined;
}

/** `U7` for `U07T1`: the age group that a word starts with. */
export function ageOf(key: string): string | undefined {
  const match = AGE.exec(key);
  return match ? match[1] + match[2] : undefined;
}

/** The association is all that comes before the age group, or else the first word. */
export function parseTierName(tier: string): TierName {
  // The first word is passed over where it can be, as an association may be called U2 or O4.
  const firstBlank = tier.indexOf(' ');
  const rest = firstBlank < 0 ? '' : tier.slice(firstBlank);
  const ageAt = rest.search(AGE);
  if (ageAt >= 0) return { association: tier.slice(0, firstBlank + ageAt), age: ageOf(rest), tier };
  const age = ageOf(tier);
  return { association: age ? '' : tier.slice(0, tier.length - rest.length), age, tier };
}

/** A tier's events are nearly always listed together. */
let lastTier: TierName = { association: '', age: undefined, tier: '' };

/** Takes apart a name that `nameKey` has folded, or says what is wrong with it. */
export function parseEventName(key: string): EventName | string {
  const markersAt = key.search(FIRST_MARKER);
  if (markersAt === 0) return 'it has no tier';
  const markers = markersAt < 0 ? null : MARKERS.exec(key.slice(markersAt));
  if (!markers) {
    const glued = / (DIV|PRC|OPN)[.\d]/.exec(key);
    if (glued) return `${glued[1]} needs a blank after it`;
    if (markersAt < 0) return 'it has no DIV, PRC or OPN';
    return / DIV(?: PRC| OPN|$)/.test(key) ? 'DIV has no number after it' : 'it goes on after its number';
  }
  const tier = key.slice(0, markersAt);
  if (tier !== lastTier.tier) {
    if (/ DIV[.\d]/.test(tier)) return 'DIV needs a blank after it';
    lastTier = parseTierName(tier);
  }
  const { association, age } = lastTier;
  return { association, age, tier: lastTier.tier, kind: markers[2] ? 'practice' : 'game', division: markers[1] };
}
