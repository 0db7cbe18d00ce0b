// Undoes what a spreadsheet adds to a league's lines. Every line keeps its number.
import { LIMITS } from '../limits.ts';
import { withoutComment } from './comments.ts';
import { cellsOf, quoteField, separatorsIn, textOf } from './fields.ts';
import { headingOf, isHeading } from './headings.ts';
import { ignoredColumns } from './sections.ts';

const MOST_LINES_IN_A_CELL = 50;
/** A quote opens a field before any comment, and the line ends inside it. */
const OPEN_CELL = /^(?:(?:"(?:[^"]|"")*"|[^"#/,;\t]*)[,;\t])*"(?:[^"]|"")*$/;
const INSIDE_CELL = /^(?:[^"]|"")*$/;
const CLOSES_CELL = /^(?:[^"]|"")*"(?:[,;\t]|$)/;
const NOTES_TITLE = /^(?:notes?|remarks?|comments?|memo)$/i;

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

/**
 * A column titled "Notes" beside the first heading runs down the whole sheet, across its sections. This turns its
 * cells into comments, and gives the warning for the line of its title.
 */
export function commentOutNotes(lines: string[]): { line: number; message: string } | undefined {
  const isRow = (line: string): boolean => line.length <= LIMITS.lineLength;
  const rowsOf = (line: string): { separator: string; cells: string[] }[] =>
    separatorsIn(line).map((separator) => ({ separator, cells: cellsOf(withoutComment(line), separator) }));
  const isSection = (cell: string): boolean => headingOf(cell)?.section !== undefined;
  const first = lines.findIndex((line) => headingOf(line) && rowsOf(line).some(({ cells }) => cells.some(isSection)));
  const row =
    first < 0 ? undefined : rowsOf(lines[first]).find(({ cells }) => cells.some((cell) => NOTES_TITLE.test(cell)));
  if (!row) return undefined;
  // A league may be called "Notes".
  const below = lines[first + 1] ?? '';
  const isName = headingOf(lines[first])?.section === 'Name' && (!textOf(withoutComment(below)) || isSection(below));
  if (isName && row.cells.filter(Boolean).length === 2) return undefined;

  const column = row.cells.findIndex((cell) => NOTES_TITLE.test(cell));
  for (let at = first; at < lines.length; at++) {
    if (!isRow(lines[at])) continue;
    const text = withoutComment(lines[at]);
    const cells = cellsOf(text, row.separator);
    const [note] = cells.splice(column, 1);
    if (note === undefined) continue;
    lines[at] = `${cells.map(quoteField).join(row.separator)}${note && ` # ${note} `}${lines[at].slice(text.length)}`;
  }
  return { line: first + 1, message: ignoredColumns([row.cells[column]]) };
}
