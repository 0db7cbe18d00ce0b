// What differs between a league and a club once they are read.

import type { Club } from '../club/club.ts';
import type { NamedPlace } from '../club/grid.ts';
import { CLUB_PENALTIES, clubModelOf } from '../club/rules/index.ts';
import type { Diagnostic } from '../input/diagnostics.ts';
import type { League } from '../league/league.ts';
import { modelOf, PENALTIES } from '../league/rules/index.ts';
import { practicesAtOnce } from '../league/rules/practices-apart.ts';
import type { Weights } from '../league/weights.ts';
import type { LeftOutPrice } from '../model/left-out.ts';
import type { Model, Schedule } from '../model/model.ts';

/** What a file describes. */
export type Problem = League | Club;

/** The options of a run that its penalty depends on. */
export interface Pricing {
  readonly weights: Weights;
  /** Without it, a league leaves nothing out and a club pays the usual price. */
  readonly leftOut?: LeftOutPrice;
}

export function isClub(problem: Problem): problem is Club {
  return 'teams' in problem;
}

/** `named` are the places of a club's plan, which may be off the step. */
export function modelFor(problem: Problem, { weights, leftOut }: Pricing, named?: readonly NamedPlace[]): Model {
  return isClub(problem) ? clubModelOf(problem, { leftOut, named }) : modelOf(problem, weights, leftOut);
}

/** What is doubtful about a valid schedule, though no fault of its file. */
export function scheduleWarnings(problem: Problem, model: Model, schedule: Schedule): Diagnostic[] {
  return isClub(problem) ? [] : practicesAtOnce(problem, model, schedule);
}

export type LeaguePart = keyof typeof PENALTIES;
export type ClubPart = keyof typeof CLUB_PENALTIES;

/** The parts of the penalty, under the names that JSON gives them. */
export const PARTS: Readonly<Record<LeaguePart | ClubPart, { readonly heading: string }>> = {
  ...PENALTIES,
  ...CLUB_PENALTIES,
};

export function titleOf(problem: Problem | undefined): string {
  return problem?.name || 'Weekly schedule';
}
