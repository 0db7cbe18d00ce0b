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

export type NamedWeights = Readonly<Record<(typeof WEIGHT_NAMES)[number], number>>;

export function namedWeights(weights: Weights): NamedWeights {
  return Object.fromEntries(WEIGHT_NAMES.map((name, at) => [name, weights[at]])) as NamedWeights;
}
