import type { Kind } from './patterns.ts';

export const WEIGHT_NAMES = [
  'wminfilled',
  'wpref',
  'wpair',
  'wsecdiff',
  'pengamemin',
  'penpracticemin',
  'pennotpaired',
  'pensection',
] as const;

/** Eight whole numbers, in the order of `WEIGHT_NAMES`. */
export type Weights = readonly [number, number, number, number, number, number, number, number];

export const DEFAULT_WEIGHTS: Weights = [1, 1, 1, 1, 1, 1, 1, 1];

/** What one unit of each penalty costs. */
export interface Rates {
  /** For each event that a slot is short of its minimum. */
  readonly minimum: Readonly<Record<Kind, number>>;
  /** For each point of an unmet preference. */
  readonly preference: number;
  /** For each split pair. */
  readonly pair: number;
  /** For each two games of one tier in one slot. */
  readonly section: number;
}

export function ratesOf(weights: Weights): Rates {
  const [minFilled, preference, pair, sectionDiff, gameMin, practiceMin, notPaired, section] = weights;
  return {
    minimum: { game: minFilled * gameMin, practice: minFilled * practiceMin },
    preference,
    pair: pair * notPaired,
    section: sectionDiff * section,
  };
}
