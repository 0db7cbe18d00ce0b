// How a message points into the league file: by line, or by sheet and row.
import { groupBy } from './groups.ts';
import type { Diagnostic, Sheets } from './model.ts';
import { listOf } from './words.ts';

const MOST_SPANS = 14;

/** Undefined unless the league is on several sheets. */
export function rowOf(line: number, sheets: Sheets | undefined): { sheet: string; row: number } | undefined {
  const sheet = sheets?.findLast((each) => each.line <= line);
  return sheet && { sheet: sheet.name, row: Math.max(1, line - sheet.line) };
}

/** `line 4`, `lines 4-9 and 12` or `rows 2 and 3 of "Games", row 5 of "Pair"`; empty when there are none. */
export function citeLines(lines: readonly number[], sheets?: Sheets): string {
  const rows = lines.toSorted((a, b) => a - b).map((line) => rowOf(line, sheets) ?? { sheet: undefined, row: line });
  const cited = [...groupBy(rows, ({ sheet }) => sheet)].map(([sheet, ofSheet]) => {
    const numbers = [...new Set(ofSheet.map(({ row }) => row))];
    const spans = `${numbers.length === 1 ? '' : 's'} ${listOf(spansOf(numbers), 'and', MOST_SPANS)}`;
    return sheet === undefined ? `line${spans}` : `row${spans} of "${sheet}"`;
  });
  return cited.join(', ');
}

/** `line 4` or `row 2 of "Games"`; undefined for a fault of no one line. */
export function citeDiagnostic({ line, sheet, row }: Diagnostic): string | undefined {
  if (line === undefined) return undefined;
  return sheet === undefined ? `line ${line}` : `row ${row} of "${sheet}"`;
}

function spansOf(sorted: readonly number[]): string[] {
  const spans: string[] = [];
  for (let first = 0; first < sorted.length; ) {
    let last = first;
    while (sorted[last + 1] === sorted[last] + 1) last++;
    if (last - first < 2) last = first;
    spans.push(last === first ? `${sorted[first]}` : `${sorted[first]}-${sorted[last]}`);
    first = last + 1;
  }
  return spans;
}
