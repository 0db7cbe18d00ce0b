import { formatCount, LIMITS } from '../limits.ts';
import { type Diagnostic, LEAGUE_FORMAT_VERSION, type League } from '../model.ts';
import type { RunOptions } from '../options.ts';
import { migrateFromVersion1 } from './comments.ts';
import { decodeLeague, decodeLeagueText } from './decode.ts';
import { warnOfDoubtfulNames } from './doubtful-names.ts';
import { type Clocks, warnOfDoubtfulTimes } from './doubtful-times.ts';
import { type EventTable, readEvents } from './events.ts';
import { type DecodedFile, type FileLines, Findings, locate, Refusal, type Source } from './findings.ts';
import { Sections } from './sections.ts';
import { readSettings } from './settings.ts';
import { readSlots, type SlotTable } from './slots.ts';
import { readStatements } from './statements.ts';

export interface Reading {
  /** Absent when there are errors. */
  readonly league?: League;
  /** The run's options that stand under `Settings:`. Those that could be read are here even when there are errors. */
  readonly settings: Partial<RunOptions>;
  readonly warnings: Diagnostic[];
  readonly errors: Diagnostic[];
  /** Further warnings, which hold unless a caller overrules the file's `season` or `dates-off`. */
  readonly dateWarnings?: Diagnostic[];
}

/** A file with this many faults is something other than a league, and reading on would only take time. */
const MOST_ERRORS = 100_000;
const COMMENT_IN_CELL =
  'The # or // in this cell is taken to start a comment, since the file cannot be read otherwise. Put a blank on both sides of it.';

/** Reads a league from text, CSV or a workbook. Whatever the input, it gives a league or errors, and never throws. */
export async function readLeague(input: Uint8Array | string): Promise<Reading> {
  return decodeLeague(input).then(readFile, refusedWhole);
}

/** As `readLeague`, for text that is already decoded. */
export function readLeagueText(text: string): Reading {
  try {
    return readFile(decodeLeagueText(text));
  } catch (error) {
    return refusedWhole(error);
  }
}

/** The lines that line numbers refer to, which read as the file does. None for a file that is not text or a workbook. */
export async function leagueLines(input: Uint8Array | string): Promise<FileLines> {
  const { lines, sheets } = await decodeLeague(input).catch((error: unknown): FileLines => {
    if (error instanceof Refusal) return { lines: [] };
    throw error;
  });
  return { lines, sheets };
}

/** A file that reads today as this one did in its own version. */
export async function migrateLeague(input: Uint8Array, version: number): Promise<Uint8Array> {
  if (version >= LEAGUE_FORMAT_VERSION) return input;
  const { lines } = await leagueLines(input);
  const migrated = lines.map(migrateFromVersion1);
  return migrated.some((line, at) => line !== lines[at]) ? new TextEncoder().encode(migrated.join('\n')) : input;
}

function refusedWhole(error: unknown): Reading {
  if (!(error instanceof Refusal)) throw error;
  return { settings: {}, warnings: [], errors: [locate({ lines: [] }, error.line, error.message)] };
}

/** A file states no version, so one that makes sense only as version 1 is read as that. */
function readFile(file: DecodedFile): Reading {
  const reading = readLines(file);
  if (reading.league) return reading;
  const lines = file.lines.map(migrateFromVersion1);
  const doubts = new Findings(file);
  lines.forEach((line, at) => {
    if (line !== file.lines[at]) doubts.add(at + 1, 'a doubtful name', COMMENT_IN_CELL);
  });
  if (!doubts.has('a doubtful name')) return reading;
  const older = readLines({ ...file, lines, warnings: [...file.warnings, ...doubts.list()] });
  return older.league ? older : reading;
}

function readLines(file: DecodedFile): Reading {
  const source: Source = { ...file, errors: new Findings(file, MOST_ERRORS), warnings: new Findings(file) };
  let settings: Partial<RunOptions> = {};
  try {
    const sections = new Sections(source);
    const name = sections.leagueName();
    const clocks: Clocks = new Map();
    const { options, policy, dateWarnings } = readSettings(source, sections, clocks);
    settings = options;
    const slots = readSlots(source, sections, policy.patterns, clocks);
    warnOfDoubtfulTimes(source, clocks, slots.slots, policy);
    const events = readEvents(source, sections, policy);
    warnOfDoubtfulNames(source, events.events, policy);
    const statements = readStatements(source, sections, events, slots);
    checkSize(source, sections, events, slots);
    const warnings = [...file.warnings, ...source.warnings.list()];
    const findings = { settings, warnings, dateWarnings, errors: source.errors.list() };
    if (findings.errors.length > 0) return findings;
    const league = { name, policy, slots: slots.slots, events: events.events, ...statements };
    return { league: file.sheets ? { ...league, sheets: file.sheets } : league, ...findings };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const errors = [...source.errors.list(), locate(file, error.line, error.message)];
    return { settings, warnings: [...file.warnings], errors };
  }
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
      throw new Refusal(`${product} pass the limit of ${formatCount(LIMITS.placements)} here.`, line);
    }
  }
}
