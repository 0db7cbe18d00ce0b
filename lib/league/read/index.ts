import { formatCount, LIMITS } from '../limits.ts';
import type { Diagnostic, League } from '../model.ts';
import type { RunOptions } from '../options.ts';
import { decodeLines, decodeTextLines } from './decode.ts';
import { warnOfDoubtfulNames } from './doubtful-names.ts';
import { type EventTable, readEvents } from './events.ts';
import { Findings, locate, Refusal, type Source } from './findings.ts';
import { Sections } from './sections.ts';
import { readSettings } from './settings.ts';
import { readSlots, type SlotTable } from './slots.ts';
import { readStatements } from './statements.ts';
import { joinWrappedCells } from './wrapped-cells.ts';

export interface Reading {
  /** Absent when there are errors. */
  readonly league?: League;
  /** The run's options that stand under `Settings:`. Those that could be read are here even when there are errors. */
  readonly settings: Partial<RunOptions>;
  readonly warnings: Diagnostic[];
  readonly errors: Diagnostic[];
}

/** A file with this many faults is something other than a league, and reading on would only take time. */
const MOST_ERRORS = 100_000;

/** Reads a league from text, CSV or a workbook. Whatever the input, it gives a league or errors, and never throws. */
export async function readLeague(input: Uint8Array | string): Promise<Reading> {
  return decodeLines(input).then(readLines, refusedWhole);
}

/** As `readLeague`, for text that is already decoded. */
export function readLeagueText(text: string): Reading {
  try {
    return readLines(decodeTextLines(text));
  } catch (error) {
    return refusedWhole(error);
  }
}

/** The lines that line numbers refer to: `lines[0]` is line 1. None for a file that is not text or a workbook. */
export async function leagueLines(input: Uint8Array | string): Promise<string[]> {
  return decodeLines(input).catch((error: unknown) => {
    if (error instanceof Refusal) return [];
    throw error;
  });
}

function refusedWhole(error: unknown): Reading {
  if (!(error instanceof Refusal)) throw error;
  return { settings: {}, warnings: [], errors: [locate([], error.line, error.message)] };
}

function readLines(lines: string[]): Reading {
  joinWrappedCells(lines);
  const source: Source = { lines, errors: new Findings(lines, MOST_ERRORS), warnings: new Findings(lines) };
  let settings: Partial<RunOptions> = {};
  try {
    const sections = new Sections(source);
    const name = sections.leagueName();
    const { options, policy } = readSettings(source, sections);
    settings = options;
    const slots = readSlots(source, sections, policy.patterns);
    const events = readEvents(source, sections, policy);
    warnOfDoubtfulNames(source, events.events, policy);
    const statements = readStatements(source, sections, events, slots);
    checkSize(source, sections, events, slots);
    const findings = { settings, warnings: source.warnings.list(), errors: source.errors.list() };
    if (findings.errors.length > 0) return findings;
    return { league: { name, policy, slots: slots.slots, events: events.events, ...statements }, ...findings };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { settings, warnings: [], errors: [...source.errors.list(), locate(lines, error.line, error.message)] };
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
