import { Refusal, sanitised } from '../diagnostics.ts';
import { LIMITS } from '../limits.ts';
import { Archive, type Attributes } from './archive.ts';
import type { DateSystem } from './numbers.ts';
import { readRows, readStrings, readStyles, type SharedParts, TextBudget } from './sheet.ts';

const WORKBOOK = 'xl/workbook.xml';
const RELATIONSHIPS = 'xl/_rels/workbook.xml.rels';
const MOST_SHEETS = 200;

interface Part {
  /** Such as `worksheet` or `styles`. */
  readonly role: string;
  readonly path: string;
}

export interface SheetRows {
  readonly name: string;
  /** One line for each row. */
  readonly rows: string[];
}

/**
 * The visible sheets of an .xlsx file that have rows. Throws a `Refusal`. A cell shown as 100% is read as the number 1
 * that it holds, unless `keepsPercent`.
 */
export function readWorkbook(bytes: Uint8Array, keepsPercent = false): SheetRows[] {
  const archive = new Archive(bytes);
  if (!archive.has(WORKBOOK)) {
    throw new Refusal(
      'This file is an archive or another kind of document, and only plain text, CSV and .xlsx can be read.',
    );
  }
  const parts = readParts(archive);
  const { sheets, dateSystem } = readContents(archive);
  const pathOf = (role: string): string | undefined => [...parts.values()].find((part) => part.role === role)?.path;
  const [strings, styles] = [pathOf('sharedStrings'), pathOf('styles')];
  const shown = styles && archive.has(styles) ? readStyles(archive, styles) : [];
  const shared: SharedParts = {
    strings: strings && archive.has(strings) ? readStrings(archive, strings) : [],
    styles: shown.map((style) => (style === 'percent' && !keepsPercent ? 'plain' : style)),
    dateSystem,
  };

  const budget = new TextBudget();
  const filled = sheets.flatMap(({ name, id }): SheetRows[] => {
    const part = parts.get(id);
    const rows = part?.role === 'worksheet' ? readRows(archive, part.path, shared, budget) : [];
    return rows.length > 0 ? [{ name: sanitised(name, LIMITS.nameLength), rows }] : [];
  });
  if (filled.length === 0) throw new Refusal('The workbook is empty.');
  return filled;
}

function readParts(archive: Archive): Map<string, Part> {
  const parts = new Map<string, Part>();
  archive.read(RELATIONSHIPS, {
    open(name: string, { Id = '', Type = '', Target = '' }: Attributes): void {
      if (name !== 'Relationship') return;
      if (parts.size > 10 * MOST_SHEETS) throw tooManySheets();
      const path = Target.startsWith('/') ? Target.slice(1) : `xl/${Target.replace(/^\.\//, '')}`;
      parts.set(Id, { role: Type.slice(Type.lastIndexOf('/') + 1), path });
    },
  });
  return parts;
}

function readContents(archive: Archive): { sheets: { name: string; id: string }[]; dateSystem: DateSystem } {
  const sheets: { name: string; id: string }[] = [];
  let dateSystem: DateSystem = 1900;
  archive.read(WORKBOOK, {
    open(name: string, attributes: Attributes): void {
      if (name === 'workbookPr' && /^(1|true)$/.test(attributes.date1904 ?? '')) dateSystem = 1904;
      if (name !== 'sheet' || (attributes.state ?? 'visible') !== 'visible') return;
      if (sheets.length === MOST_SHEETS) throw tooManySheets();
      const id = Object.entries(attributes).find(([attribute]) => attribute.endsWith(':id'))?.[1];
      sheets.push({ name: attributes.name ?? '', id: id ?? '' });
    },
  });
  return { sheets, dateSystem };
}

function tooManySheets(): Refusal {
  return new Refusal(`This workbook has more than the limit of ${MOST_SHEETS} sheets.`);
}
