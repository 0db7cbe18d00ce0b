// The package's entry point: `import { solve } from 'pitchplan'`.
import { threadPool } from './cli/pool.ts';
import { formatOptions, OPTION_SPECS, parseOptions } from './league/option-specs.ts';
import type { Format, GivenOptions, RunOptions, Unsettable } from './league/options.ts';
import { render } from './report/index.ts';
import type { Result } from './report/result.ts';
import { type Input, open } from './run/job.ts';
import { resultOf } from './run/outcome.ts';
import { solveRequest } from './run/solve.ts';

export type { Diagnostic } from './league/model.ts';
export type { DateRange, Format, Strategy } from './league/options.ts';
export type { Weights } from './league/weights.ts';
export type { Assignment, Blockers, Breakdown, Conflict, Move, Replan, Result, Status } from './report/result.ts';
export type { Input };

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
 * Solves a league, given the content of its file. A faulty or impossible league is no exception:
 * the result's `status` says so, and `errors` or `conflict` says why.
 */
export async function solve(league: Input, options: Unsettable<SolveOptions> = {}): Promise<Result> {
  const { baseline, signal, onProgress, ...given } = options;
  const checked = checkOptions(given);
  if (checked.errors.length > 0) return resultOf('invalid', { errors: checked.errors });
  const { result } = await solveRequest(
    { league, baseline, options: checked.options },
    {
      signal,
      hire: threadPool,
      onProgress: ({ generation, penalty, lowerBound }) => onProgress?.({ generation, penalty, lowerBound }),
    },
  );
  return result;
}

/** A league's result as text, JSON, CSV, iCalendar or HTML. Rejects when the options cannot give that format. */
export async function exportResult(
  league: Input,
  result: Result,
  format: Format,
  options: GivenOptions = {},
): Promise<string> {
  const checked = checkOptions(options);
  if (checked.errors.length > 0) throw new Error(checked.errors.map(({ message }) => message).join(' '));
  return render(format, { ...(await open({ league, options: checked.options })), result, issued: new Date() });
}

/** Callers in plain JavaScript get the checks that flags get. */
function checkOptions(options: GivenOptions): ReturnType<typeof parseOptions> {
  const unknown = Object.keys(options).filter((key) => !OPTION_SPECS.some((spec) => spec.key === key));
  return parseOptions({ ...formatOptions(options), ...Object.fromEntries(unknown.map((key) => [key, ''])) });
}
