// The search measures work in moves: one event offered one slot. Batches and patience are set in moves and never
// by the clock, which is why a run takes the same course on every machine.
import type { Problem } from './problem.ts';
import { tabuSteps } from './repair.ts';
import type { Task } from './workshop.ts';

const FIRST_SWEEPS = 60;
const MOST_SWEEPS = 2000;
/** A small league has little to settle, and gains more from many children than from long ones. */
const MOST_SWEEPS_PER_EVENT = 10;
/** A sweep and a repair have fixed costs, here in moves, which outweigh the events of a tiny league. */
const SWEEP_OVERHEAD = 20;
const REPAIR_MOVES_PER_EVENT = 30;

const SHORTEST_BATCH = 100_000;
const LONGEST_BATCH = 300_000_000;
const BATCH_SHARE_OF_RUN = 0.25;

/** With no time limit, an island gives up on a first schedule after about this many tabu steps. */
const MOST_TABU_STEPS = 2_000_000;

/** The least wait for a gain grows with the events while it is too short to notice, and then with their square root. */
const PATIENCE = { perEvent: 50_000, perRoot: 300_000 };
/** The paper's one-event steps go on finding crumbs for minutes, so its generation limit has a default. */
const PAPER_GENERATIONS = 8000;

/** How long a hybrid child is annealed. Early ones are short, so that there is a good answer whenever the run is cut. */
export function sweepsIn(problem: Problem, generation: number): number {
  return Math.min(FIRST_SWEEPS * (generation + 1), mostSweeps(problem));
}

function mostSweeps({ movable }: Problem): number {
  const ramp = Math.ceil(Math.min(MOST_SWEEPS, MOST_SWEEPS_PER_EVENT * movable.length) / FIRST_SWEEPS);
  return FIRST_SWEEPS * Math.max(1, ramp);
}

/** The work of one island in its first `generations` generations. */
export function movesBy({ problem, strategy }: Task, generations: number): number {
  if (strategy === 'paper') return generations * REPAIR_MOVES_PER_EVENT * (problem.rules.eventCount + SWEEP_OVERHEAD);
  const ramp = Math.min(generations, mostSweeps(problem) / FIRST_SWEEPS);
  const sweeps = (FIRST_SWEEPS * ramp * (ramp + 1)) / 2 + (generations - ramp) * mostSweeps(problem);
  return sweeps * (problem.movable.length + SWEEP_OVERHEAD);
}

/** Short at first, so that an easy league is reviewed at once; then longer, so that a long run needs few rounds. */
export function batchLength(task: Task, generation: number): number {
  const done = movesBy(task, generation);
  const planned = Math.min(LONGEST_BATCH, Math.max(SHORTEST_BATCH, BATCH_SHARE_OF_RUN * done));
  let length = 1;
  while (movesBy(task, generation + length + 1) - done <= planned) length++;
  return length;
}

/** Whether so much work has gone by with no gain that the search can be said to have stopped improving. */
export function hasStalled(task: Task, lastGain: number, generation: number, patience: number): boolean {
  if (task.strategy === 'paper' && generation >= patience * PAPER_GENERATIONS) return true;
  const events = task.problem.movable.length;
  const least = Math.min(PATIENCE.perEvent * events, PATIENCE.perRoot * Math.sqrt(events));
  const atGain = movesBy(task, lastGain);
  return movesBy(task, generation) - atGain >= patience * Math.max(least, atGain / 2);
}

/** Whether this many failed attempts at a first schedule are enough for a run with no time limit. */
export function hasTriedEnough({ problem }: Task, attempts: number): boolean {
  return tabuSteps(problem.rules.eventCount, attempts) > MOST_TABU_STEPS;
}
