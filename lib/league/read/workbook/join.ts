// Which sheets of a workbook hold the league, and how they become one run of lines.
import { formatCount, LIMITS } from '../../limits.ts';
import type { Sheets } from '../../model.ts';
import { nameKey, nearestKey } from '../../names.ts';
import { type DecodedFile, listOf, locate, quote, Refusal } from '../findings.ts';
import {
  contentOf,
  headingOf,
  isData,
  isHeading,
  mayBeData,
  SECTION_NAMES,
  type SectionName,
  sectionNamed,
} from '../headings.ts';
import { strayData } from '../sections.ts';
import { commentOutNotes } from '../spreadsheet.ts';

export interface SheetRows {
  readonly name: string;
  /** One line for each row. */
  readonly rows: string[];
}

interface LeagueSheet extends SheetRows {
  /** The section that the sheet's name stands in for, as the heading of its first rows. */
  readonly implied: SectionName | undefined;
  readonly sections: ReadonlySet<SectionName>;
  /** The rows above its first heading. */
  readonly above: readonly string[];
  readonly notes: ReturnType<typeof commentOutNotes>;
}

const holdsData = (row: string): boolean => isData(contentOf(row));
const mayHoldData = (row: string): boolean => mayBeData(contentOf(row));

/** A sheet is part of the league when it has a section's heading or name. Throws a `Refusal`. */
export function joinSheets(visible: readonly SheetRows[]): DecodedFile {
  let chosen = visible.filter(({ name, rows }) => sectionNamed(name) || rows.some(isHeading));
  // A sheet of notes may well have a cell "Games", so headings with no colon count only when nothing else does.
  if (chosen.length === 0)
    chosen = visible.filter(({ rows }) => rows.some((row) => headingOf(row)?.section) && rows.some(mayHoldData));
  if (chosen.length === 0) {
    throw new Refusal(
      'No sheet of this workbook has a section such as "Game slots:" or "Games:", or is named after one.',
    );
  }
  const parts = chosen.map(survey);
  refuseSharedSections(parts);

  const isOneSheet = parts.length === 1 && !parts[0].implied;
  const file = isOneSheet ? { lines: parts[0].rows } : concatenate(parts);
  const ofNotes = parts.flatMap(({ notes }, at) => {
    const offset = 'sheets' in file ? file.sheets[at].line : 0;
    return notes ? [locate(file, offset + notes.line, notes.message)] : [];
  });
  const passedOver = visible.filter((sheet) => !chosen.includes(sheet)).flatMap(passedOverWarning);
  return { ...file, warnings: [...passedOver.map((message) => ({ message })), ...ofNotes] };
}

function survey({ name, rows }: SheetRows): LeagueSheet {
  const notes = commentOutNotes(rows);
  const named = sectionNamed(name);
  const headings = rows.map((row) => {
    const heading = headingOf(row);
    const isColumnTitle = heading?.section === 'Name' && !heading.hasColon && named !== undefined && named !== 'Name';
    return isColumnTitle ? undefined : heading?.section;
  });
  const first = headings.findIndex(Boolean);
  const above = first < 0 ? rows : rows.slice(0, first);
  const implied = first < 0 || above.some(holdsData) ? named : undefined;
  const sections = new Set([implied, ...headings].filter((section) => section !== undefined));
  return { name, rows, implied, sections, above, notes };
}

/** Two sheets with one section could be parts of one league or two seasons of it, and either guess could go unnoticed. */
function refuseSharedSections(parts: readonly LeagueSheet[]): void {
  for (const section of SECTION_NAMES) {
    const names = parts.filter(({ sections }) => sections.has(section)).map(({ name }) => quote(name));
    if (names.length < 2) continue;
    const both = listOf(names.slice(0, 2), 'and');
    throw new Refusal(
      `The sheets ${both} both hold the section "${section}:". Put it on one sheet, or hide the other.`,
    );
  }
}

/** The lines must read alike without the workbook, so each sheet's name becomes a heading or a comment. */
function concatenate(parts: readonly LeagueSheet[]): { lines: string[]; sheets: Sheets } {
  if (parts.reduce((sum, { rows }) => sum + rows.length + 1, 0) > LIMITS.lines) {
    throw new Refusal(`The sheets have more than the limit of ${formatCount(LIMITS.lines)} rows.`);
  }
  let line = 1;
  const sheets = parts.map(({ name, rows }) => {
    const sheet = { name, line };
    line += rows.length + 1;
    return sheet;
  });
  const lines = parts.flatMap(({ name, rows, implied, above }) => {
    if (implied) return [`${implied}:`].concat(rows);
    const stray = above.findIndex(holdsData);
    if (stray >= 0)
      throw new Refusal(`Row ${stray + 1} of ${quote(name)}: ${strayData("above the sheet's first section")}`);
    // Left as it is, a sheet's caption would belong to the last section of the sheet before.
    return [`# ${name}`].concat(rows.map((row, at) => (row && at < above.length ? `# ${row}` : row)));
  });
  return { lines, sheets };
}

/** Nothing for a sheet of plain notes. */
function passedOverWarning({ name, rows }: SheetRows): string[] {
  const section = sectionNamed(nearestKey(nameKey(name), SECTION_NAMES.map(nameKey), 1) ?? '');
  if (!section && !rows.some(mayHoldData)) return [];
  const remedy = section ? `name it "${section}"` : 'name it after its section or give it a heading such as "Games:"';
  return [`The sheet ${quote(name)} is not read. If it is part of the league, ${remedy}; if not, hide it.`];
}
