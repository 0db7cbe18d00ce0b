import type { Diagnostic } from '../input/diagnostics.ts';
import type { Constraint } from '../league/constraint.ts';
import type { League } from '../league/league.ts';
import { readSchedule } from '../league/read/schedule.ts';
import { constraintsOf } from '../league/rules/index.ts';
import { ratesOf } from '../league/weights.ts';
import { TOO_HEAVY, worstPenalty } from '../league/worst.ts';
import { formatSlot } from '../model/time.ts';
import { explainImpossible, quickBound, refute } from '../proof/index.ts';
import { resultOf } from '../report/result.ts';
import { decide } from '../search/decide.ts';
import { leastMoves } from '../search/least-moves.ts';
import { compileProblem } from '../search/problem.ts';
import type { Task } from '../search/workshop.ts';
import { type Answered, type Input, type Opened, openLeague } from './open.ts';
import type { GivenOptions, RunOptions } from './options.ts';
import type { Baseline } from './replan.ts';

export interface Request {
  readonly league: Input;
  /** These win over the file's `Settings:`. */
  readonly options?: GivenOptions;
  /** A published schedule, as text or JSON, to disturb as little as possible. */
  readonly baseline?: Input;
  /** A schedule to start from, with no price on leaving it. One that cannot be read is passed over. */
  readonly start?: Input;
}

/** A league that has been read and not refused, with its options settled. */
export interface Job {
  readonly league: League;
  readonly constraints: readonly Constraint[];
  readonly options: RunOptions;
  readonly warnings: readonly Diagnostic[];
  readonly baseline?: Baseline;
  readonly task: Task;
  /** The lower bound that costs next to nothing. */
  readonly quickBound: number;
}

/** Reads a request and readies it for the search. `shouldStop` bounds the time spent explaining an impossible league. */
export async function prepare(request: Request, shouldStop = (): boolean => false): Promise<{ job: Job } | Answered> {
  const opened = await openLeague(request);
  return 'result' in opened ? opened : ready(opened, request, shouldStop);
}

/** The second half of `prepare`. */
export function ready(
  { league, options, warnings }: Opened,
  schedules: Pick<Request, 'baseline' | 'start'>,
  shouldStop: () => boolean,
): { job: Job } | Answered {
  const refuse = (errors: readonly Diagnostic[]): Answered => ({
    result: resultOf('invalid', { warnings, errors }),
    league,
    options,
  });
  const published = schedules.baseline === undefined ? undefined : readSchedule(league, schedules.baseline);
  if (published?.errors.length) return refuse(published.errors.map(inBaseline));
  if (published?.entries.every(({ event }) => event === undefined)) return refuse([{ message: FOREIGN_BASELINE }]);

  const rates = ratesOf(options.weights);
  const worst = worstPenalty(league, rates);
  // Dearer than any penalty, so that fewer moves always win.
  const movePrice = published ? (options.movePenalty ?? worst + 1) : 0;
  if (worst + movePrice * league.events.length > Number.MAX_SAFE_INTEGER) return refuse([{ message: TOO_HEAVY }]);

  const constraints = constraintsOf(league);
  const refutation = refute(league, constraints);
  if (refutation) {
    const conflict = explainImpossible(league, constraints, refutation, decide, shouldStop);
    return { result: resultOf('infeasible', { conflict, sheets: league.sheets, warnings }), league, options };
  }

  const problem = compileProblem(league, constraints, rates, published && { schedule: published.schedule, movePrice });
  const start = published ?? (schedules.start === undefined ? undefined : readSchedule(league, schedules.start));
  const task = { problem, strategy: options.strategy, seed: options.seed, start: start?.schedule };
  const baseline = published && {
    schedule: published.schedule,
    was: new Map(
      published.entries.flatMap((entry) => (entry.event === undefined ? [] : [[entry.event, formatSlot(entry)]])),
    ),
    dropped: published.entries.filter(({ event }) => event === undefined).map(({ name }) => name),
    movePrice,
    leastMoves: leastMoves(problem.rules, published.schedule),
  };
  const bound = quickBound(league, constraints, options.weights);
  return { job: { league, constraints, options, warnings, baseline, task, quickBound: bound } };
}

export const NO_BASELINE = 'move-penalty prices moves from a baseline, and no baseline is given.';
const FOREIGN_BASELINE = "The baseline names none of this league's events. Is it the schedule of another league?";

/** A result's line numbers are the league file's, so the baseline's go into the message. */
function inBaseline({ line, message, text }: Diagnostic): Diagnostic {
  return { message: `In the baseline${line === undefined ? '' : `, line ${line}`}: ${message}`, ...(text && { text }) };
}
