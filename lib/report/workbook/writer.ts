// What the two workbooks share: cells that stay text, and a sheet that is a table.

import type { Cell, CellStyle, WriteSheet } from 'hucre';
import { writeXlsx } from 'hucre/xlsx';
import { printable } from '../../model/words.ts';

export type SheetCells = Map<string, Partial<Cell>>;

/** Formatted as text, a cell is not made into a date or a formula when someone edits it. */
export const TEXT: CellStyle = { numFmt: '@' };
export const TITLE: CellStyle = { ...TEXT, font: { bold: true }, fill: filled('E4F2E9') };

const COLUMN_WIDTH = { least: 10, most: 44 };

export function filled(rgb: string): CellStyle['fill'] {
  return { type: 'pattern', pattern: 'solid', fgColor: { rgb } };
}

/** A whole number is stored as one, or Excel would flag it. The format would read `_x0041_` as an escape. */
export function cellOf(text: string, given: CellStyle = TEXT): Partial<Cell> {
  const style = { ...given, font: { name: 'Calibri', size: 11, ...given.font } };
  if (/^[1-9]\d{0,3}$/.test(text)) return { value: Number(text), style };
  const lines = text.split('\n').map(printable);
  return { value: lines.join('\n').replace(/_(?=x[\da-f]{4}_)/gi, '_x005F_') || null, style };
}

/** `rows` begin with the titles, which stand in row `top`, counted from 0. */
export function tableSheet(
  name: string,
  rows: readonly (readonly string[])[],
  top = 0,
): WriteSheet & { cells: SheetCells } {
  const cells: SheetCells = new Map();
  const widths = rows[0].map(() => COLUMN_WIDTH.least);
  rows.forEach((row, at) => {
    widths.forEach((width, column) => {
      const text = row[column] ?? '';
      cells.set(`${top + at},${column}`, cellOf(text, at === 0 ? TITLE : TEXT));
      if (!text.startsWith('# ')) widths[column] = Math.max(width, Math.min(text.length + 3, COLUMN_WIDTH.most));
    });
  });
  const pageSetup = { orientation: 'landscape', fitToPage: true, fitToWidth: 1, fitToHeight: 0 } as const;
  return { name, cells, columns: widths.map((width) => ({ width })), freezePane: { rows: top + 1 }, pageSetup };
}

/** With a fixed date, equal sheets give equal bytes. */
export function writeWorkbook(sheets: WriteSheet[], issued = new Date(0)): Promise<Uint8Array> {
  return writeXlsx({ sheets, properties: { creator: 'pitchplan', created: issued, modified: issued } });
}
