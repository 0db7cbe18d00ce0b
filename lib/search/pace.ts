import type { Task } from './workshop.ts';

/**
 * The search measures work in *moves*: one event offered one slot. Batches and patience are set in moves and never
 * by the clock, which is why a run takes the same course on every machine.
 */
export function movesPerGeneration({ problem, strategy }: Task): number {
  const { eventCount } = problem.rules;
  return strategy === 'paper' ? 200 + 10 * eventCount : 2000 + 200 * eventCount;
}

const SHORTEST_BATCH = 500_000;
const LONGEST_BATCH = 800_000_000;
const BATCH_SHARE_OF_RUN = 0.25;

/** Short at first, so that an easy league is reviewed at once; then longer, so that a long run needs few rounds. */
export function batchLength(task: Task, generation: number): number {
  const moves = movesPerGeneration(task);
  const planned = Math.min(LONGEST_BATCH, Math.max(SHORTEST_BATCH, BATCH_SHARE_OF_RUN * generation * moves));
  return Math.ceil(planned / moves);
}

/** How many generations without a gain show that the search has stopped improving. */
export function patience(task: Task, generation: number): number {
  const moves = Math.min(60_000_000, 60_000 * task.problem.movable.length);
  return Math.max(moves / movesPerGeneration(task), generation / 2, 40);
}
