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

/** What the lower bound means for this schedule; empty when there is nothing to say. */
export function describeBound({ penalty, lowerBound = 0 }: Scored): string {
  if (!penalty) return '';
  if (penalty <= lowerBound) return 'No valid schedule has a lower penalty.';
  return lowerBound > 0
    ? `A better schedule may exist, but none is below ${lowerBound}.`
    : 'A better schedule may exist.';
}

/** `best possible. No valid schedule has a lower penalty.`, to follow the penalty and a colon. */
export function describeVerdict(result: Scored): string {
  return `${describeGap(result)}. ${describeBound(result)}`.trimEnd();
}

/** `Penalty 8865: best possible. No valid schedule has a lower penalty.`; empty with no schedule. */
export function describeQuality(result: Scored): string {
  return result.penalty === undefined ? '' : `Penalty ${result.penalty}: ${describeVerdict(result)}`;
}
