import { numeral } from '../model/words.ts';

const MEBIBYTE = 2 ** 20;

/** The most that a file may hold. A file at all of these limits is read within a 512 MB heap. */
export const LIMITS = {
  bytes: 40 * MEBIBYTE,
  /** A workbook's XML once unpacked, which is several times the size of the same league as text. */
  unpackedBytes: 160 * MEBIBYTE,
  lines: 3_000_000,
  headings: 100_000,
  lineLength: 10_000,
  nameLength: 200,
  /** Games, practices and showcases together. */
  events: 60_000,
  /** Game and practice slots together. */
  slots: 1_000,
  /** Games times game slots plus practices times practice slots. The search keeps tables of that size. */
  placements: 8_000_000,
  /** Lines under `Settings:`. */
  settings: 1_000,
  /** A slot's maximum or minimum, or a preference's value. */
  number: 1_000_000_000,
  weight: 1_000_000_000_000,
} as const;

/** The most that a club may have, besides. */
export const CLUB_LIMITS = {
  teams: 5_000,
  sessions: 20_000,
  fields: 1_000,
  /** One for each letter. */
  parts: 26,
  /** Of each of the other tables, and of `Fields:`. */
  rows: 50_000,
  /** Each request counts once for each session that it speaks of, and so does each coach. */
  mentions: 2_000_000,
  /** The starts on all fields and parts, for each length and size of session. */
  placements: 1_500_000,
  /** The sum, over the sessions, of the placements of their length and size. */
  choices: 250_000_000,
  leastStep: 5,
  /** A weight, a priority or a charge. */
  number: 1_000_000,
} as const;

export function formatMegabytes(bytes: number): string {
  return `${numeral(Math.ceil(bytes / MEBIBYTE))} MB`;
}

/** The refusal of an input past `LIMITS.bytes`, for callers that learn a size before they read. */
export const TOO_LARGE = `The file is larger than the limit of ${formatMegabytes(LIMITS.bytes)}.`;
