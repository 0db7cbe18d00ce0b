import { formatCount, LIMITS } from '../limits.ts';
import { nameKey, nearestName, tidyName } from '../names.ts';
import { parseWeekdays } from './days.ts';
import { parseEventName } from './event-name.ts';
import { cellErrorIn, fieldsOf, textOf, withoutPadding } from './fields.ts';
import { listOf, printable, quote, Refusal, type Source } from './findings.ts';
import { isSetting } from './settings.ts';
import { parseTime } from './values.ts';

export const SECTION_NAMES = [
  'Name',
  'Settings',
  'Game slots',
  'Practice slots',
  'Games',
  'Practices',
  'Not compatible',
  'Unwanted',
  'Preferences',
  'Pair',
  'Partial assignments',
] as const;
export type SectionName = (typeof SECTION_NAMES)[number];

/** The lines under one heading. A section may come in several blocks. */
interface Block {
  /** Undefined under an unknown heading. */
  readonly section: SectionName | undefined;
  readonly heading: number;
  /** What follows the colon on the heading's own line. */
  readonly rest: string;
  last: number;
}

/** What a section's lines look like. */
export interface Layout {
  readonly fields: readonly string[];
  readonly example: string;
}

const BY_KEY = new Map(SECTION_NAMES.map((name) => [nameKey(name), name]));
/** Passes over nearly every line of data at little cost. */
const MAYBE_HEADING = /:(?!\d)|^[^a-z\d]*(?:name|settings|game|practice|not|unwanted|preferences|pair|partial)/i;

/** Whether a line is a known heading, with its colon. */
export function isHeading(line: string): boolean {
  if (line.length > LIMITS.lineLength || !MAYBE_HEADING.test(line)) return false;
  const [label, rest] = textOf(line).split(':');
  return rest !== undefined && BY_KEY.has(nameKey(label));
}

/** A file cut into its sections, which can then be read in the order that they depend on each other. */
export class Sections {
  private readonly source: Source;
  private readonly blocks: Block[] = [];
  private readonly tooLong = new Set<number>();

  constructor(source: Source) {
    this.source = source;
    const { lines, errors } = source;
    for (let line = 1; line <= lines.length; line++) {
      const text = lines[line - 1];
      if (text.length > LIMITS.lineLength) {
        const limit = formatCount(LIMITS.lineLength);
        errors.add(line, 'too many characters', `This line is longer than the limit of ${limit} characters.`);
        this.tooLong.add(line);
      } else if (MAYBE_HEADING.test(text)) {
        this.noteHeading(line, textOf(text));
      }
    }
    if (this.blocks.length === 0) {
      throw new Refusal('This is not a league file: it has no section such as "Game slots:" or "Games:".', 1);
    }
    for (let line = 1; line < this.blocks[0].heading; line++) {
      if (!this.tooLong.has(line)) this.refuseStrayData(line, lines[line - 1], 'above the first section');
    }
  }

  /** The line of a section's first heading. */
  headingOf(section: SectionName): number | undefined {
    return this.blocks.find((block) => block.section === section)?.heading;
  }

  /** Visits each line of a section as it stands, blank ones too. */
  eachLine(section: SectionName, visit: (text: string, line: number) => void): void {
    const { lines } = this.source;
    for (const block of this.blocks) {
      if (block.section !== section) continue;
      if (block.rest) visit(block.rest, block.heading);
      for (let line = block.heading + 1; line <= block.last; line++) {
        const text = lines[line - 1];
        if (text && text.length <= LIMITS.lineLength) visit(text, line);
      }
    }
  }

  /** Visits each line that has the layout's number of fields, and refuses the others. */
  eachRow(section: SectionName, layout: Layout, visit: (fields: string[], line: number) => void): void {
    const count = layout.fields.length;
    this.eachLine(section, (text, line) => {
      const fields = fieldsOf(text, count);
      if (fields.length === 0) return;
      const cellError = text.includes('#') && cellErrorIn(text);
      if (fields.length === count && !cellError) return visit(fields, line);
      this.source.errors.add(line, 'text that fits nothing', () =>
        cellError
          ? `A cell holds the spreadsheet error ${cellError}. Mend its formula and save again.`
          : layoutFault(section, layout, fields.length),
      );
    });
  }

  /** The lines under `Name:`, joined. */
  leagueName(): string {
    const heading = this.headingOf('Name');
    let name = '';
    this.eachLine('Name', (text, line) => {
      if (line === heading) {
        name = text;
        return;
      }
      this.refuseStrayData(line, text, 'under "Name:"', name === '');
      if (name.length < LIMITS.nameLength) name = `${name} ${textOf(text.replaceAll('\t', ' '))}`.trim();
    });
    return tidyName(withoutPadding(printable(name, LIMITS.nameLength)));
  }

  private noteHeading(line: number, text: string): void {
    const colon = text.indexOf(':');
    const label = withoutPadding(colon < 0 ? text : text.slice(0, colon));
    const rest = colon < 0 ? '' : text.slice(colon + 1).replace(/^[ ,]+/, '');
    let section = BY_KEY.get(nameKey(label.replaceAll(',', ' ')));
    if (section) {
      // A league may be called "Pair" or "Games".
      if (colon < 0 && this.awaitsName(line)) return;
    } else {
      if (colon < 0 || rest || /[,=]/.test(label)) return;
      section = nearestName(label, SECTION_NAMES) as SectionName | undefined;
      // Above the first section, a line that ends in a colon is a title unless it is nearly a heading.
      if (this.blocks.length === 0 && !(section && Math.abs(section.length - label.length) <= 2)) return;
      const advice = section ? `Did you mean "${section}:"?` : `The sections are ${listOf(SECTION_NAMES, 'and')}.`;
      this.source.errors.add(line, 'an unknown section', `There is no section ${quote(`${label}:`)}. ${advice}`);
    }
    if (this.blocks.length === LIMITS.headings) {
      throw new Refusal(`The file has more than the limit of ${formatCount(LIMITS.headings)} headings.`, line);
    }
    const previous = this.blocks.at(-1);
    if (previous) previous.last = line - 1;
    this.blocks.push({ section, heading: line, rest, last: this.source.lines.length });
  }

  private awaitsName(line: number): boolean {
    const block = this.blocks.at(-1);
    return block?.section === 'Name' && !block.rest && block.heading === line - 1;
  }

  /** Free text is ignored, so a slot, an event or a setting that has lost its heading must not pass for it. */
  private refuseStrayData(line: number, text: string, where: string, mayBeEvent = false): void {
    const fields = fieldsOf(text, 4);
    const hasSlot =
      fields.length >= 3 && [0, 1].some((at) => parseWeekdays(fields[at]) && parseTime(fields[at + 1]) !== undefined);
    const isEvent = (field: string): boolean => {
      const name = parseEventName(nameKey(field));
      return typeof name !== 'string' && name.age !== undefined;
    };
    const namesEvents = !mayBeEvent && fields.length > 0 && fields.every(isEvent);
    if (!hasSlot && !namesEvents && !isSetting(textOf(text))) return;
    this.source.errors.add(
      line,
      'text that fits nothing',
      `This line stands ${where}, where it would be lost. Put the heading of its section above it, or # before it.`,
    );
  }
}

function layoutFault(section: SectionName, { fields, example }: Layout, found: number): string {
  const wanted = fields.length === 1 ? 'one name' : `${fields.length} fields (${fields.join(', ')})`;
  const advice = found === 1 ? ' If it is a remark, put # before it.' : '';
  return `A line under "${section}:" has ${wanted}, as in "${example}"; this one has ${found}.${advice}`;
}
