import { cellErrorIn, doubtfulComment, withoutComment } from '../../input/comments.ts';
import { quote, Refusal, type Source, sanitised } from '../../input/diagnostics.ts';
import { fieldsOf, textOf, withoutPadding } from '../../input/fields.ts';
import { LIMITS } from '../../input/limits.ts';
import { nameKey, nearestName, tidyName } from '../../input/names.ts';
import type { SettingNames } from '../../input/settings.ts';
import { type Column, Titles } from '../../input/titles.ts';
import { listOf, numeral } from '../../model/words.ts';
import {
  contentOf,
  END,
  type Heading,
  headingOf,
  isData,
  type Layout,
  mayBeData,
  SECTION_NAMES,
  type SectionName,
  TIME,
  usualTitles,
} from './headings.ts';

/** The lines under one heading. A section may come in several blocks. */
interface Block {
  /** Undefined under an unknown heading. */
  readonly section: SectionName | undefined;
  readonly heading: number;
  /** What follows the colon on the heading's own line. */
  readonly rest: string;
  last: number;
}

/** How far below its heading a table's titles may stand, under a caption or notes. */
const MOST_LINES_ABOVE_TITLES = 10;
/** Rules a line out as titles at little cost. */
const PLAINLY_DATA = /\d:\d|(?:DIV|PRC|OPN) /i;
const TOTALS = /^[\s,;"]*(?:grand |sub-?)?(?:totals?|sum)[\s\d,;".:]*$/i;
/** A rule drawn with dashes, or units in brackets under the titles. */
const DECORATION = /^(?:[\s,;"=_–—-]|\([^\d()]*\))*$/;
const CLOCK_TIME = /^\d\d?(?::\d\d(?::00)?(?: ?[ap]m)?| ?[ap]m)$/i;

/** A file cut into its sections, which can then be read in the order that they depend on each other. */
export class Sections {
  readonly settingNames: SettingNames;
  private readonly source: Source;
  private readonly blocks: Block[] = [];
  /** Each is warned of once, however many tables have it. */
  private readonly unknownColumns = new Set<string>();

  constructor(source: Source, settingNames: SettingNames) {
    this.source = source;
    this.settingNames = settingNames;
    const { lines, errors } = source;
    for (let line = 1; line <= lines.length; line++) {
      if (lines[line - 1].length > LIMITS.lineLength) {
        const limit = numeral(LIMITS.lineLength);
        errors.add(line, 'too many characters', `This line is longer than the limit of ${limit} characters.`);
      }
      const heading = headingOf(lines[line - 1]);
      if (heading) this.noteHeading(line, heading);
    }
    if (this.blocks.length === 0) {
      throw new Refusal('This is not a league file: it has no section such as "Game slots:" or "Games:".', 1);
    }
    for (let line = 1; line < this.blocks[0].heading; line++) {
      if (isData(this.textAt(line), settingNames)) this.refuseStrayData(line, 'above the first section');
    }
  }

  /** The line of a section's first heading. */
  headingOf(section: SectionName): number | undefined {
    return this.blocks.find((block) => block.section === section)?.heading;
  }

  /** Visits each line of a section without its comment, and with the row of titles that it stands under, if any. */
  eachLine(
    section: SectionName,
    columns: readonly Column[],
    visit: (text: string, line: number, titles: Titles | undefined) => void,
  ): void {
    for (const block of this.blocks) {
      if (block.section !== section) continue;
      const firstTitles = this.findTitles(block, columns);
      let titles: Titles | undefined;
      let hasRows = false;
      for (let line = firstTitles ?? block.heading; line <= block.last; line++) {
        const text = line === block.heading ? block.rest : this.textAt(line);
        if (!text) continue;
        const mayBeTitles = line === firstTitles || (columns.length > 0 && !PLAINLY_DATA.test(text));
        const found = mayBeTitles ? Titles.of(text, columns) : undefined;
        if (found && (!hasRows || found.repeats(titles))) {
          this.checkTitles(found, line);
          titles = found;
        } else if (!titles?.missing.length) {
          hasRows ||= withoutPadding(text) !== '';
          visit(text, line, titles);
          this.doubtComment(line, line === block.heading ? this.textAt(line) : text, titles);
        }
      }
    }
  }

  /** Visits each line as the fields of the layout's columns, and refuses those that do not fit it. */
  eachRow(section: SectionName, layout: Layout, visit: (fields: string[], line: number) => void): void {
    const timeAt = layout.columns.indexOf(TIME);
    const endAt = layout.columns.indexOf(END);
    this.eachLine(section, layout.columns, (text, line, titles) => {
      if (TOTALS.test(text) || DECORATION.test(text)) return;
      const row = titles?.read(text);
      const fields = (row?.fields ?? fieldsOf(text, layout.width)) as string[];
      const isOnlyNotes =
        row && !fields.some(Boolean) && row.untitled.length === 0 && !mayBeData(text, this.settingNames);
      if (isOnlyNotes || fields.length === 0) return;
      const fault =
        cellFault(text, fields) ?? (row ? untitledFault(row.untitled) : layoutFault(section, layout, timeAt, fields));
      if (fault) return this.source.errors.add(line, 'text that fits nothing', fault);
      if (fields[endAt]) fields[timeAt] += `-${fields[endAt]}`;
      visit(fields, line);
    });
  }

  /** The lines under `Name:`, joined. */
  leagueName(): string {
    const heading = this.headingOf('Name');
    let name = '';
    this.eachLine('Name', [], (text, line) => {
      if (line === heading) {
        name = text;
        return;
      }
      if (isData(text, this.settingNames, name !== '')) this.refuseStrayData(line, 'under "Name:"');
      if (name.length < LIMITS.nameLength) name = `${name} ${textOf(text.replaceAll('\t', ' '))}`.trim();
    });
    // Taking out an unprintable character can bring a marker to light.
    const whole = withoutComment(`Name: ${sanitised(name, LIMITS.nameLength)}`, true);
    return tidyName(withoutPadding(whole.slice('Name:'.length)));
  }

  private textAt(line: number): string {
    return contentOf(this.source.lines[line - 1]);
  }

  private noteHeading(line: number, { label, section: known, hasColon, rest }: Heading): void {
    let section = known;
    if (section) {
      if (!hasColon && this.isNoHeading(line, section)) return;
    } else {
      if (!hasColon || rest || /[,=]/.test(label)) return;
      section = nearestName(label, SECTION_NAMES) as SectionName | undefined;
      // Above the first section, a line that ends in a colon is a title unless it is nearly a heading.
      if (this.blocks.length === 0 && !(section && Math.abs(section.length - label.length) <= 2)) return;
      const advice = section ? `Did you mean "${section}:"?` : `The sections are ${listOf(SECTION_NAMES)}.`;
      this.source.errors.add(line, 'an unknown section', `There is no section ${quote(`${label}:`)}. ${advice}`);
    }
    if (this.blocks.length === LIMITS.headings) {
      throw new Refusal(`The file has more than the limit of ${numeral(LIMITS.headings)} headings.`, line);
    }
    const previous = this.blocks.at(-1);
    if (previous) previous.last = line - 1;
    this.blocks.push({ section, heading: line, rest, last: this.source.lines.length });
  }

  /** A league may be called "Pair" or "Games", and a column of events may have the title "Name". */
  private isNoHeading(line: number, section: SectionName): boolean {
    const block = this.blocks.at(-1);
    if (!block || block.rest) return false;
    if (block.section === 'Name') return block.heading === line - 1;
    const listsEvents = block.section === 'Games' || block.section === 'Practices';
    if (section !== 'Name' || !listsEvents || line - block.heading > MOST_LINES_ABOVE_TITLES) return false;
    return line < this.source.lines.length && isData(this.textAt(line + 1), this.settingNames);
  }

  /** The line of the block's first row of titles, if nothing but free text stands above it. */
  private findTitles(block: Block, columns: readonly Column[]): number | undefined {
    const last = columns.length === 0 ? 0 : Math.min(block.last, block.heading + MOST_LINES_ABOVE_TITLES);
    for (let line = block.heading; line <= last; line++) {
      const text = line === block.heading ? block.rest : this.textAt(line);
      if (!text) continue;
      if (mayBeData(text, this.settingNames) || cellErrorIn(text)) return undefined;
      if (Titles.of(text, columns)) return line;
    }
    return undefined;
  }

  private checkTitles({ missing, repeated, unknown }: Titles, line: number): void {
    const { errors, warnings } = this.source;
    if (missing.length > 0) {
      const advice = unknown.length > 0 ? ` ${listOf(unknown.map(quote), 'or')} is not known as such a title.` : '';
      errors.add(line, 'faulty titles', `These titles lack ${listOf(missing.map(quote))}.${advice}`);
      return;
    }
    for (const title of repeated) {
      errors.add(line, 'faulty titles', `The title ${quote(title)} stands once too often. Rename or delete a column.`);
    }
    const fresh = unknown.filter((title) => !this.unknownColumns.has(nameKey(title)));
    for (const title of fresh) this.unknownColumns.add(nameKey(title));
    if (fresh.length > 0) warnings.add(line, 'an unknown column', ignoredColumns(fresh));
  }

  /** Says so where a comment has probably taken the end of a name, beside any fault that came of it. */
  private doubtComment(line: number, text: string, titles: Titles | undefined): void {
    const { lines, errors, warnings } = this.source;
    const doubt = doubtfulComment(lines[line - 1], text);
    if (!doubt || errors.amend(line, doubt.message) || warnings.amend(line, doubt.message)) return;
    if (doubt.isLikelyName && !titles?.endsUnread(text)) warnings.add(line, 'a doubtful name', doubt.message);
  }

  /** Free text is ignored, so a slot, an event or a setting that has lost its heading must not pass for it. */
  private refuseStrayData(line: number, where: string): void {
    this.source.errors.add(line, 'text that fits nothing', strayData(where));
  }
}

export function strayData(where: string): string {
  return `This line stands ${where}, where it would be lost. Put the heading of its section above it, or # before it.`;
}

export function ignoredColumns(titles: readonly string[]): string {
  const named = listOf(titles.map(quote));
  return titles.length === 1 ? `The column ${named} is ignored.` : `The columns ${named} are ignored.`;
}

function cellFault(text: string, fields: readonly string[]): string | undefined {
  const error = text.includes('#') ? cellErrorIn(fields.join()) : undefined;
  return error && `A cell holds the spreadsheet error ${error}. Mend its formula and save again.`;
}

function untitledFault([cell]: readonly string[]): string | undefined {
  return cell && `The cell ${quote(cell)} stands under no title. Move it, or give its column a title such as "Notes".`;
}

function layoutFault(
  section: SectionName,
  layout: Layout,
  timeAt: number,
  fields: readonly string[],
): string | undefined {
  const { width, example } = layout;
  const found = fields.length;
  const isInOrder = timeAt < 0 || CLOCK_TIME.test(fields[timeAt]) || !fields.some((field) => CLOCK_TIME.test(field));
  if (found === width && isInOrder) return undefined;
  const titles = usualTitles(layout);
  const wanted = width === 1 ? 'one name' : `${width} fields (${titles.toLowerCase()})`;
  const shape = `A line under "${section}:" has ${wanted}, as in "${example}"; this one has`;
  if (found === width) return `${shape} another order. Put a row of titles above it to say which column is which.`;
  if (found > width) return `${shape} ${found}. To keep more columns, put titles such as "${titles}, Notes" above.`;
  return `${shape} ${found}.${found === 1 ? ' If it is a remark, put # before it.' : ''}`;
}
