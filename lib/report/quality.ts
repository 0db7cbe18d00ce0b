import type { Result } from './result.ts';

type Scored = Pick<Result, 'penalty' | 'lowerBound'>;

/** `best possible` or `at most 0.7% above the best possible`; empty with no schedule. */
export function describeGap({ penalty, lowerBound = 0 }: Scored): string {
  if (penalty === undefined) return '';
  if (penalty <= lowerBound) return 'best possible';
  // Past double the bound, a percentage says less than the plain difference.
  if (penalty > 2 * lowerBound) return `at most ${penalty - lowerBound} above the best possible`;
  // Rounded up, so that "at most" stays true.
  const tenths = Math.ceil(((penalty - lowerBound) * 1000) / lowerBound);
  return `at most ${tenths / 10}% above the best possible`;
}

/** How much of the penalty no schedule could avoid; empty when there is nothing to say. */
export function describeUnavoidable({ penalty, lowerBound = 0 }: Scored): string {
  if (!penalty || lowerBound <= 0) return '';
  return `No schedule could avoid ${lowerBound >= penalty ? 'any' : lowerBound} of it.`;
}

/** `Penalty 8865: best possible. No schedule could avoid any of it.`; empty with no schedule. */
export function describeQuality(result: Scored): string {
  if (result.penalty === undefined) return '';
  return `Penalty ${result.penalty}: ${describeGap(result)}. ${describeUnavoidable(result)}`.trimEnd();
}
