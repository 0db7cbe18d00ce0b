import { migrateFromVersion1 } from '../../input/comments.ts';
import { decodeTextLines, isWorkbook } from '../../input/decode.ts';
import {
  type DecodedFile,
  type Diagnostic,
  type FileLines,
  Findings,
  locate,
  Refusal,
  type Source,
} from '../../input/diagnostics.ts';
import { LIMITS } from '../../input/limits.ts';
import { type EachSetting, SettingNames } from '../../input/settings.ts';
import type { Clocks } from '../../input/times.ts';
import { numeral } from '../../model/words.ts';
import { LEAGUE_FORMAT_VERSION, type League } from '../league.ts';
import { POLICY_SETTINGS, readPolicy } from '../policy.ts';
import { warnOfDoubtfulNames, warnOfDoubtfulTimes } from './doubts.ts';
import { type EventTable, readEvents } from './events.ts';
import { Sections } from './sections.ts';
import { listSettings } from './settings.ts';
import { readSlots, type SlotTable } from './slots.ts';
import { commentOutNotes, joinSheets, joinWrappedCells } from './spreadsheet.ts';
import { readStatements } from './statements.ts';

/** Reads the settings that are not the league's own: a run's options. */
export interface OptionReader<Options> {
  readonly names: readonly string[];
  read(each: EachSetting, source: Source): Options;
}

export interface Reading<Options> {
  /** Absent when there are errors. */
  readonly league?: League;
  /** Those that could be read are here even when there are errors. */
  readonly options?: Options;
  readonly warnings: Diagnostic[];
  readonly errors: Diagnostic[];
}

/** A file with this many faults is something other than a league, and reading on would only take time. */
const MOST_ERRORS = 100_000;
const COMMENT_IN_CELL =
  'The # or // in this cell is taken to start a comment, since the file cannot be read otherwise. Put a blank on both sides of it.';

/** Reads league files. Whatever the input, it gives a league or errors, and never throws. */
export class LeagueReader<Options> {
  private readonly options: OptionReader<Options>;
  private readonly settingNames: SettingNames;

  constructor(options: OptionReader<Options>) {
    this.options = options;
    this.settingNames = new SettingNames([...options.names, ...POLICY_SETTINGS]);
  }

  /** From text, CSV or a workbook. */
  read(input: Uint8Array | string): Promise<Reading<Options>> {
    return this.decode(input).then((file) => this.readAnyVersion(file), refusedWhole);
  }

  readText(text: string): Reading<Options> {
    try {
      return this.readAnyVersion(decodeLeagueText(text));
    } catch (error) {
      return refusedWhole(error);
    }
  }

  /** The lines that line numbers refer to, which read as the file does. None for a file that cannot be decoded. */
  async lines(input: Uint8Array | string): Promise<FileLines> {
    const { lines, sheets } = await this.decode(input).catch((error: unknown): FileLines => {
      if (error instanceof Refusal) return { lines: [] };
      throw error;
    });
    return { lines, sheets };
  }

  /** A file that reads today as this one did in its own version. */
  async migrate(input: Uint8Array, version: number): Promise<Uint8Array> {
    if (version >= LEAGUE_FORMAT_VERSION) return input;
    const { lines } = await this.lines(input);
    const migrated = lines.map(migrateFromVersion1);
    return migrated.some((line, at) => line !== lines[at]) ? new TextEncoder().encode(migrated.join('\n')) : input;
  }

  /** The libraries for workbooks load on demand. */
  private async decode(input: Uint8Array | string): Promise<DecodedFile> {
    if (!isWorkbook(input)) return decodeLeagueText(input);
    const { readWorkbook } = await import('../../input/workbook/index.ts');
    return joinSheets(readWorkbook(input), this.settingNames);
  }

  /** A file states no version, so one that makes sense only as version 1 is read as that. */
  private readAnyVersion(file: DecodedFile): Reading<Options> {
    const reading = this.readLines(file);
    if (reading.league) return reading;
    const lines = file.lines.map(migrateFromVersion1);
    const doubts = new Findings(file);
    lines.forEach((line, at) => {
      if (line !== file.lines[at]) doubts.add(at + 1, 'a doubtful name', COMMENT_IN_CELL);
    });
    if (!doubts.has('a doubtful name')) return reading;
    const older = this.readLines({ ...file, lines, warnings: [...file.warnings, ...doubts.list()] });
    return older.league ? older : reading;
  }

  private readLines(file: DecodedFile): Reading<Options> {
    const source: Source = { ...file, errors: new Findings(file, MOST_ERRORS), warnings: new Findings(file) };
    let options: Options | undefined;
    try {
      const sections = new Sections(source, this.settingNames);
      const name = sections.leagueName();
      const clocks: Clocks = new Map();
      const settings = listSettings(source, sections);
      options = this.options.read(settings, source);
      const policy = readPolicy(source, settings, clocks);
      const slots = readSlots(source, sections, policy.patterns, clocks);
      warnOfDoubtfulTimes(source, clocks, slots.slots, policy);
      const events = readEvents(source, sections, policy);
      warnOfDoubtfulNames(source, events.events, policy);
      const statements = readStatements(source, sections, events, slots);
      checkSize(source, sections, events, slots);
      const findings = {
        options,
        warnings: [...file.warnings, ...source.warnings.list()],
        errors: source.errors.list(),
      };
      if (findings.errors.length > 0) return findings;
      const league = { name, policy, slots: slots.slots, events: events.events, ...statements };
      return { league: file.sheets ? { ...league, sheets: file.sheets } : league, ...findings };
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const errors = [...source.errors.list(), locate(file, error.line, error.message)];
      return { options, warnings: [...file.warnings], errors };
    }
  }
}

function decodeLeagueText(input: Uint8Array | string): DecodedFile {
  const lines = decodeTextLines(input);
  joinWrappedCells(lines);
  const notes = commentOutNotes(lines);
  return { lines, warnings: notes ? [locate({ lines }, notes.line, notes.message)] : [] };
}

function refusedWhole(error: unknown): Reading<never> {
  if (!(error instanceof Refusal)) throw error;
  return { warnings: [], errors: [locate({ lines: [] }, error.line, error.message)] };
}

function checkSize(source: Source, sections: Sections, { events, refused }: EventTable, { slots }: SlotTable): void {
  if (events.length === 0 && refused.size === 0) {
    const line = sections.headingOf('Games') ?? sections.headingOf('Practices') ?? source.lines.length;
    throw new Refusal('The league has no events. List at least one under "Games:" or "Practices:".', line);
  }
  const gameSlots = slots.filter((slot) => slot.kind === 'game').length;
  let placements = 0;
  for (const { kind, line } of events) {
    placements += kind === 'game' ? gameSlots : slots.length - gameSlots;
    if (placements > LIMITS.placements) {
      const product = 'Games times game slots, plus practices times practice slots,';
      throw new Refusal(`${product} pass the limit of ${numeral(LIMITS.placements)} here.`, line);
    }
  }
}
