import type { Result } from './result.ts';

/** Harmless to a JSON parser, but not to a terminal, and `JSON.stringify` leaves them as they are. */
const UNPRINTABLE = /[\u007f-\u009f\u2028\u2029\u202a-\u202e\u2066-\u2069]/g;

/** Indented JSON with a final line end. */
export function formatJson(value: unknown): string {
  const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return `${JSON.stringify(value, undefined, 2).replace(UNPRINTABLE, escaped)}\n`;
}

/** The fields stand in one order however the result was put together, with the long list last. */
export function renderJson(result: Result): string {
  const { formatVersion, status, penalty, lowerBound, breakdown, assignments, ...rest } = result;
  const { conflict, blockers, moved, replan, warnings, errors, ...others } = rest;
  const head = { formatVersion, status, penalty, lowerBound, breakdown };
  return formatJson({ ...head, conflict, blockers, moved, replan, warnings, errors, ...others, assignments });
}
