// The package's entry point: `import { solve } from 'pitchplan'`.

import { render } from './report/index.ts';
import type { Format } from './report/report.ts';
import { type Result, resultOf, withWarnings } from './report/result.ts';
import { NO_BASELINE } from './run/job.ts';
import { openProblem } from './run/open.ts';
import { formatOptions, OPTION_SPECS, parseOptions } from './run/option-specs.ts';
import type { GivenOptions, RunOptions, Unsettable } from './run/options.ts';
import type { Input } from './run/reader.ts';
import { solveRequest } from './run/solve.ts';
import { threadPool } from './run/threads/pool.ts';
import { shapesExport, strayDatesOff, unusedOptions } from './run/unused-options.ts';

export type { DateRange } from './input/dates.ts';
export type { Diagnostic } from './input/diagnostics.ts';
export type { Weights } from './league/weights.ts';
export type {
  Assignment,
  Blockers,
  Breakdown,
  ClubBreakdown,
  ClubResult,
  Conflict,
  LeftOut,
  Move,
  Remedy,
  Replan,
  Result,
  SessionAssignment,
  Status,
} from './report/result.ts';
export { isClubResult } from './report/result.ts';
export type { Strategy } from './search/context.ts';
export type { Format, Input };

/** Where a search stands. `penalty` is absent until there is a valid schedule. */
export interface Standing {
  readonly generation: number;
  readonly penalty?: number;
  readonly lowerBound: number;
}

/** The command's flags, in camel case. They win over the file's `Settings:`. */
export interface SolveOptions extends Partial<Omit<RunOptions, 'baseline'>> {
  /** The content of a published schedule, as text or JSON, to disturb as little as possible. */
  readonly baseline?: Input;
  /** Aborting ends the search with the best schedule so far. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (standing: Standing) => void;
}

/**
 * Solves a league or a club, given the content of its file. A faulty or impossible one is no exception:
 * the result's `status` says so, and `errors` or `conflict` says why.
 */
export async function solve(input: Input, options: Unsettable<SolveOptions> = {}): Promise<Result> {
  const { baseline, signal, onProgress, ...given } = options;
  const checked = checkOptions(given);
  if (checked.errors.length > 0) return resultOf('invalid', { errors: checked.errors });
  const { result, options: settled } = await solveRequest(
    { input, baseline, options: checked.options },
    {
      signal,
      makeRunner: threadPool,
      onProgress: ({ generation, penalty, lowerBound }) => onProgress?.({ generation, penalty, lowerBound }),
    },
  );
  return withWarnings(result, passedOver(checked.options, settled, baseline));
}

/** What the command would obey or refuse, and `solve` can do neither with. */
function passedOver(given: GivenOptions, settled: RunOptions, baseline: Input | undefined): string[] {
  const warnings = keysOf(given)
    .filter((key) => key === 'format' || shapesExport(key))
    .map((key) => `${key} has no effect on solve. Give it to exportResult.`);
  if (baseline === undefined && settled.baseline !== undefined) {
    warnings.push(
      `The file's "baseline = ${settled.baseline}" is ignored, since solve opens no files. Give that schedule's content as the option baseline.`,
    );
  }
  if (baseline === undefined && settled.movePenalty !== undefined) warnings.push(`${NO_BASELINE} It is ignored.`);
  return warnings;
}

/** A result as text, JSON, CSV, iCalendar or HTML. Rejects when the options cannot give that format. */
export async function exportResult(
  input: Input,
  result: Result,
  format: Format,
  options: GivenOptions = {},
): Promise<string> {
  const checked = checkOptions(options);
  if (checked.errors.length > 0) throw new Error(checked.errors.map(({ message }) => message).join(' '));
  // The result exists already, so no warning is a reason to refuse its file.
  const opened = await openProblem({ input, options: { ...checked.options, strict: false } });
  const ofSearch = keysOf(checked.options).filter(
    (key) => !shapesExport(key) && key !== 'weights' && key !== 'leftOut',
  );
  const warnings = [
    ...ofSearch.map((key) => `${key} has no effect on exportResult.`),
    ...unusedOptions(format, checked.options, opened.options),
    ...strayDatesOff(checked.options, opened.options),
  ];
  // An export is plain text, with no place for a warning.
  for (const warning of warnings) process.emitWarning(warning, 'PitchplanWarning');
  return render(format, { ...opened, result, issued: new Date() });
}

function keysOf(options: GivenOptions): (keyof RunOptions)[] {
  return OPTION_SPECS.map(({ key }) => key).filter((key) => (options[key] ?? undefined) !== undefined);
}

/** Callers in plain JavaScript get the checks that flags get. */
function checkOptions(options: GivenOptions): ReturnType<typeof parseOptions> {
  const unknown = Object.keys(options).filter((key) => !OPTION_SPECS.some((spec) => spec.key === key));
  return parseOptions({ ...formatOptions(options), ...Object.fromEntries(unknown.map((key) => [key, ''])) });
}
