import { judge } from '../league/judge.ts';
import { explainImpossible } from '../proof/index.ts';
import { assignmentsOf } from '../report/bookings.ts';
import { type Blockers, type Result, resultOf } from '../report/result.ts';
import { decide } from '../search/decide.ts';
import type { Member } from '../search/population.ts';
import type { Job } from './job.ts';
import { describeReplan } from './replan.ts';
import type { Progress } from './review.ts';

const BLOCKERS_LISTED = 10;

/** The run's answer from its last review, whether or not the search was done. */
export function select(job: Job, progress: Progress, bound: number | undefined, shouldStop: () => boolean): Result {
  const { league, constraints, warnings } = job;
  const { sheets } = league;
  if (progress.best) return scheduled(job, progress, progress.best, Math.max(progress.lowerBound, bound ?? 0));
  if (progress.ending !== 'exhausted')
    return resultOf('unknown', { blockers: blockersOf(job, progress), sheets, warnings });
  const conflict = explainImpossible(league, constraints, progress.refutation, decide, shouldStop);
  return resultOf('infeasible', { conflict, sheets, warnings });
}

function scheduled(job: Job, progress: Progress, { slots }: Member, bound: number): Result {
  const { league, constraints, options, baseline, warnings } = job;
  // The search is not trusted: the rules themselves check and price what it found.
  const { violations, breakdown, penalty } = judge(league, slots, options.weights, constraints);
  if (violations.length > 0) throw new Error(`The search made an invalid schedule: ${violations[0].message}`);
  if (penalty !== progress.penalty) throw new Error(`The search priced at ${progress.penalty} what costs ${penalty}.`);
  if (penalty < bound) throw new Error(`The bound ${bound} is above a valid schedule's penalty, ${penalty}.`);

  const sawEverySchedule = job.task.problem.movable.length === 0 || (progress.ending === 'exhausted' && !baseline);
  const lowerBound = sawEverySchedule ? penalty : bound;
  const changes = baseline && describeReplan(league, baseline, slots);
  const movesAreBest = !changes || changes.replan.fewestMoves || options.movePenalty === 0;
  return resultOf(penalty === lowerBound && movesAreBest ? 'optimal' : 'feasible', {
    penalty,
    lowerBound,
    breakdown,
    assignments: assignmentsOf(league, slots),
    ...changes,
    warnings,
  });
}

/** Tallies what the near misses broke. */
function blockersOf({ league, constraints, options }: Job, { nearMisses }: Progress): Blockers {
  const violations = nearMisses.flatMap((miss) => judge(league, miss, options.weights, constraints).violations);
  return {
    events: mostFrequent(violations.flatMap(({ events }) => events)).map(([event, count]) => {
      return { event: league.events[event].id, line: league.events[event].line, count };
    }),
    rules: mostFrequent(violations.map(({ rule }) => rule)).map(([rule, count]) => ({ rule, count })),
  };
}

function mostFrequent<Item>(items: readonly Item[]): [Item, number][] {
  const counts = new Map<Item, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1]).slice(0, BLOCKERS_LISTED);
}
