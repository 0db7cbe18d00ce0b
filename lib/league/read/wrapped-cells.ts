import { LIMITS } from '../limits.ts';
import { isHeading } from './sections.ts';

const MOST_LINES_IN_A_CELL = 50;
/** A quote opens a field before any comment, and the line ends inside it. */
const OPEN_CELL = /^(?:(?:"(?:[^"]|"")*"|[^"#/,;\t]*)[,;\t])*"(?:[^"]|"")*$/;
const INSIDE_CELL = /^(?:[^"]|"")*$/;
const CLOSES_CELL = /^(?:[^"]|"")*"(?:[,;\t]|$)/;

/**
 * A spreadsheet saves a cell that holds a line break as several lines between one pair of quotes. This moves them up
 * to the first and leaves blank lines behind, so that line numbers hold.
 */
export function joinWrappedCells(lines: string[]): void {
  const fits = (pattern: RegExp, line: string): boolean => line.length <= LIMITS.lineLength && pattern.test(line);
  for (let first = 0; first < lines.length; first++) {
    for (let last = first; lines[first].includes('"') && fits(OPEN_CELL, lines[first]); ) {
      const from = last + 1;
      const bound = Math.min(lines.length, first + MOST_LINES_IN_A_CELL);
      for (last = from; last < bound && fits(INSIDE_CELL, lines[last]) && !isHeading(lines[last]); ) last++;
      if (last >= bound || !fits(CLOSES_CELL, lines[last])) break;
      lines[first] = [lines[first], ...lines.slice(from, last + 1)].join(' ');
      lines.fill('', from, last + 1);
    }
  }
}
