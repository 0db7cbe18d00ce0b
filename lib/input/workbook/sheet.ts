import { numeral } from '../../model/words.ts';
import { Refusal } from '../diagnostics.ts';
import { quoteField } from '../fields.ts';
import { formatMegabytes, LIMITS } from '../limits.ts';
import type { Archive, Attributes, XmlVisitor } from './archive.ts';
import { type DateSystem, isoText, type NumberStyle, numberText, styleOfFormat } from './numbers.ts';

/** What the cells of every sheet refer to. */
export interface SharedParts {
  readonly strings: readonly string[];
  readonly styles: readonly NumberStyle[];
  readonly dateSystem: DateSystem;
}

const MOST_ROWS = 1_048_576;
const MOST_COLUMNS = 16_384;
const SEPARATOR = ', ';
const MOST_STYLES = 100_000;

/** Counts text as it is laid out, since one shared string can fill any number of cells. */
export class TextBudget {
  private left = LIMITS.bytes;

  spend(characters: number): void {
    this.left -= characters;
    if (this.left < 0) {
      throw new Refusal(`This workbook holds more than the limit of ${formatMegabytes(LIMITS.bytes)} of text.`);
    }
  }
}

/** Gathers the text of one string or cell, which may come in several runs, without its guide to pronunciation. */
class CellText implements XmlVisitor {
  /** Undefined until a value is met. */
  private gathered: string | undefined;
  private isInside = false;
  private isPhonetic = false;

  open(name: string): void {
    if (name === 'rPh') this.isPhonetic = true;
    this.isInside = (name === 't' || name === 'v') && !this.isPhonetic;
  }

  text(text: string): void {
    // A line past the limit is refused whatever else it holds.
    if (this.isInside) this.gathered = ((this.gathered ?? '') + text).slice(0, LIMITS.lineLength + 1);
  }

  close(name: string): void {
    if (name === 'rPh') this.isPhonetic = false;
    this.isInside = false;
  }

  take(): string | undefined {
    const text = this.gathered;
    this.gathered = undefined;
    return text
      ?.replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(Number.parseInt(code, 16)))
      .replace(/[\t\r\n\x85\u2028\u2029]/g, ' ');
  }
}

export function readStrings(archive: Archive, path: string): string[] {
  const strings: string[] = [];
  const budget = new TextBudget();
  const cell = new CellText();
  archive.read(path, {
    open: (name) => cell.open(name),
    text: (text) => cell.text(text),
    close(name: string): void {
      cell.close(name);
      if (name !== 'si') return;
      const text = cell.take() ?? '';
      // Even an empty string takes room.
      budget.spend(Math.max(text.length, 16));
      strings.push(text);
    },
  });
  return strings;
}

/** The style of each cell format, by its index. */
export function readStyles(archive: Archive, path: string): NumberStyle[] {
  const custom = new Map<number, NumberStyle>();
  const styles: NumberStyle[] = [];
  let list: string | undefined;
  archive.read(path, {
    open(name: string, { numFmtId = '0', formatCode }: Attributes): void {
      const id = Number(numFmtId);
      if (name === 'numFmts' || name === 'cellXfs') list = name;
      if (styles.length + custom.size > MOST_STYLES) {
        throw new Refusal(`This workbook has more than ${numeral(MOST_STYLES)} cell formats.`);
      }
      if (list === 'numFmts' && name === 'numFmt') custom.set(id, styleOfFormat(id, formatCode));
      if (list === 'cellXfs' && name === 'xf') styles.push(custom.get(id) ?? styleOfFormat(id, undefined));
    },
    close(name: string): void {
      if (name === list) list = undefined;
    },
  });
  return styles;
}

/** One line for each row, empty rows too, so that a line's number is its row's. */
export function readRows(archive: Archive, path: string, shared: SharedParts, budget: TextBudget): string[] {
  const lines: string[] = [];
  const cell = new CellText();
  let cells: string[] = [];
  let row = 0;
  let column = 0;
  let attributes: Attributes = {};
  let hasFormula = false;
  let margin = MOST_COLUMNS;

  function closeCell(): void {
    const stored = cell.take();
    // Scripts write formulas without working them out. A formula whose result is empty text is marked as such.
    const isUnworked = stored === undefined && hasFormula && attributes.t !== 'str';
    const text = isUnworked ? '#VALUE!' : cellText(stored ?? '', attributes, shared);
    if (!text) return;
    if (column > MOST_COLUMNS) throw new Refusal('This row has more columns than a spreadsheet can hold.', row);
    budget.spend(text.length);
    // Quotes make no difference to a comment or an error that begins the cell.
    cells[column - 1] = /^#[^",;]*$/.test(text) ? text : quoteField(text);
  }

  function closeRow(): void {
    if (cells.length === 0) return;
    if (!(row > lines.length && row <= MOST_ROWS)) throw new Refusal('The rows of this workbook are out of order.');
    margin = Math.min(margin, cells.findIndex(Boolean));
    budget.spend(cells.length);
    while (lines.length < row - 1) lines.push('');
    lines.push(cells.join(SEPARATOR));
  }

  archive.read(path, {
    open(name: string, given: Attributes): void {
      cell.open(name);
      if (name === 'row') {
        row = given.r ? Number(given.r) : row + 1;
        column = 0;
        cells = [];
      } else if (name === 'c') {
        column = columnOf(given.r ?? '') || column + 1;
        attributes = given;
        hasFormula = false;
      } else if (name === 'f') {
        hasFormula = true;
      }
    },
    text: (text) => cell.text(text),
    close(name: string): void {
      cell.close(name);
      if (name === 'c') closeCell();
      else if (name === 'row') closeRow();
    },
  });
  // Only the columns that are empty in every row can go: cells must stay under their titles.
  return lines.map((line) => line.slice(margin * SEPARATOR.length));
}

/** 2 for `B7`; 0 when there are no letters. */
function columnOf(reference: string): number {
  let column = 0;
  for (let at = 0; reference[at] >= 'A' && reference[at] <= 'Z'; at++) {
    column = column * 26 + Number.parseInt(reference[at], 36) - 9;
  }
  return column;
}

function cellText(stored: string, { t: type = 'n', s: style = '0' }: Attributes, shared: SharedParts): string {
  if (stored === '') return '';
  const numberStyle = shared.styles[Number(style)] ?? 'plain';
  switch (type) {
    case 's':
      return shared.strings[Number(stored)] ?? '#REF!';
    case 'n':
      return numberText(stored, numberStyle, shared.dateSystem);
    case 'd':
      return isoText(stored, numberStyle);
    case 'b':
      return stored === '1' ? 'TRUE' : 'FALSE';
    default:
      return stored;
  }
}
