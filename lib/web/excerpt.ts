import type { Result } from '../report/result.ts';

/** Unmarked lines shown on each side of a marked one. */
const CONTEXT = 2;
/** A conflict among 20,000 games cites as many lines. The first of each fact are enough to find the place. */
const MOST_LINES_A_FACT = 40;

export interface ExcerptLine {
  readonly line: number;
  /** Whether lines were left out just before it. */
  readonly afterGap: boolean;
  /** Undefined for a line that is only context. Empty for one whose reason stands at another line. */
  readonly reasons: readonly string[] | undefined;
}

/** The lines that a result blames, with a little around them, out of a file with `length` lines. */
export function excerptOf(result: Result, length: number): ExcerptLine[] {
  const marks = marksOf(result, length);
  const around = (line: number): number[] => Array.from({ length: 2 * CONTEXT + 1 }, (_, at) => line - CONTEXT + at);
  const shown = [...new Set([...marks.keys()].flatMap(around))]
    .filter((line) => line >= 1 && line <= length)
    .sort((a, b) => a - b);
  return shown.map((line, at) => ({ line, afterGap: at > 0 && shown[at - 1] < line - 1, reasons: marks.get(line) }));
}

function marksOf({ errors = [], conflict, blockers }: Result, length: number): Map<number, string[]> {
  const marks = new Map<number, string[]>();
  const mark = (line: number, ...reasons: string[]): void => {
    // A fault found at the end of the file may cite the line after its last.
    const within = Math.min(line, length);
    marks.set(within, [...(marks.get(within) ?? []), ...reasons]);
  };
  for (const { line, message } of errors) if (line !== undefined) mark(line, message);
  for (const { line } of blockers?.events ?? []) mark(line);
  for (const line of conflict?.lines.slice(0, MOST_LINES_A_FACT) ?? []) mark(line);
  for (const fact of conflict?.facts ?? []) {
    const lines = fact.lines.slice(0, MOST_LINES_A_FACT);
    for (const line of lines) mark(line);
    if (lines.length > 0) mark(Math.max(...lines), fact.message);
  }
  return marks;
}
