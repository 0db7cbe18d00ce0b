import type { Diagnostic } from '../input/diagnostics.ts';
import { errorsIn, readSchedule } from '../league/read/schedule.ts';
import { modelOf } from '../league/rules/index.ts';
import { worstPenalty } from '../model/evaluate.ts';
import type { Model } from '../model/model.ts';
import { leastMoves } from '../proof/bound/least-moves.ts';
import { quickBound } from '../proof/bound/lower-bound.ts';
import { refute } from '../proof/infeasibility/counting.ts';
import { explainImpossible } from '../report/conflict.ts';
import { resultOf } from '../report/result.ts';
import { compileModel } from '../search/compile.ts';
import type { SearchTask } from '../search/context.ts';
import { decide } from '../search/or-tree/repair.ts';
import { type Baseline, withMovePrice } from './baseline.ts';
import type { Answered, Input, Opened } from './open.ts';
/** The schedules that a run may be given, as text or JSON. */
export interface Schedules {
  /** A published one, to disturb as little as possible. */
  readonly baseline?: Input;
  /** One to start from, with no price on leaving it. If it cannot be read it is passed over. */
  readonly start?: Input;
}

/** A league that is ready for the search. */
export interface Job extends Opened {
  readonly model: Model;
  readonly baseline?: Baseline;
  readonly task: SearchTask;
  /** The lower bound that costs next to nothing. */
  readonly quickBound: number;
}

export const NO_BASELINE = 'move-penalty prices moves from a baseline, and no baseline is given.';
const FOREIGN_BASELINE = "The baseline names none of this league's events. Is it the schedule of another league?";

export const TOO_HEAVY: Diagnostic = {
  message:
    `With these weights a total could pass ${Number.MAX_SAFE_INTEGER}, beyond which it would not be exact. ` +
    'Use smaller weights in the same proportions.',
};

/** Readies a league for the search, or answers it with none. `shouldStop` bounds the time spent on a conflict. */
export function prepareJob(opened: Opened, schedules: Schedules, shouldStop: () => boolean): { job: Job } | Answered {
  const { league, options, warnings } = opened;
  const published = schedules.baseline === undefined ? undefined : readSchedule(league, schedules.baseline);
  if (published?.errors.length) return refusal(opened, errorsIn('baseline', published));
  if (published?.entries.every(({ event }) => event === undefined))
    return refusal(opened, [{ message: FOREIGN_BASELINE }]);

  const model = modelOf(league, options.weights);
  const worst = worstPenalty(model);
  // Dearer than any penalty, so that fewer moves always win.
  const movePrice = published ? (options.movePenalty ?? worst + 1) : 0;
  if (worst + movePrice * league.events.length > Number.MAX_SAFE_INTEGER) return refusal(opened, [TOO_HEAVY]);

  const refutation = refute(model);
  if (refutation) {
    const conflict = explainImpossible(model, refutation, decide, shouldStop);
    return { result: resultOf('infeasible', { conflict, sheets: league.sheets, warnings }), league, options };
  }

  const baseline = published && { ...published, movePrice, leastMoves: leastMoves(model, published.schedule) };
  const start = published ?? (schedules.start === undefined ? undefined : readSchedule(league, schedules.start));
  const compiled = compileModel(baseline ? withMovePrice(model, baseline) : model);
  const task = { model: compiled, strategy: options.strategy, seed: options.seed, start: start?.schedule };
  return { job: { league, options, warnings, model, baseline, task, quickBound: quickBound(model) } };
}

export function refusal({ league, options, warnings }: Opened, errors: readonly Diagnostic[]): Answered {
  return { result: resultOf('invalid', { warnings, errors }), league, options };
}
