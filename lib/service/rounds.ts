import type { Job } from '../run/job.ts';
import type { Progress } from '../run/review.ts';
import { wantsBound } from '../run/steps.ts';
import { checkpointsOf } from './checkpoints.ts';
import type { StepContext } from './context.ts';
import { History, islandsIn } from './history.ts';
import { deadlineOf, loadJob, timeLimitOf } from './load.ts';
import { type EndState, hasEnded, type RunRecord, requireRun, updateRun } from './record.ts';
import { finalState, type IslandInput, type LoopState } from './turn.ts';

/** Seeds one island, or evolves it by one batch, and saves it. */
export async function advanceIsland(context: StepContext, { run: id, round, island }: IslandInput): Promise<void> {
  const run = await requireRun(context.store, id);
  if (hasEnded(run) || run.stopRequested) return;
  await new History(context, run, await loadJob(context, run)).island(round, island);
}

/** Reviews the turn's round, shows the best so far in the run's record, and gives the next turn. */
export async function reviewRound(context: StepContext, turn: LoopState): Promise<LoopState> {
  const before = await requireRun(context.store, turn.run);
  if (hasEnded(before) || before.stopRequested) return finalState(turn, 'stopped');
  const job = await loadJob(context, before);
  const { progress, savedIn } = await new History(context, before, job).review(turn.round);

  const { generation, penalty, lowerBound } = progress;
  const run = await updateRun(context.store, turn.run, ({ round = -1 }) =>
    round < turn.round ? { round: turn.round, generation, penalty, lowerBound } : undefined,
  );

  const round = turn.round + 1;
  const islands = islandsIn(savedIn, round);
  for (const island of islandsIn(savedIn, turn.round)) {
    if (!islands.includes(island)) context.onIncident?.({ kind: 'island-lost', run: run.id, island });
  }
  // With no island at work, a search that seems to have stalled has not.
  const isIdle = !savedIn.includes(turn.round);
  const end = endOf(run, job, progress.reason !== undefined && !isIdle);
  // Time that runs out while no island can work has not been spent searching, so that end is a failure too.
  if (islands.length === 0 || (isIdle && end !== undefined && !run.stopRequested)) {
    throw new Error('Every island kept failing');
  }
  const needsBound =
    awaitsBound(job, progress, end) && (await checkpointsOf(context, run.id).bound.read()) === undefined;
  return { ...turn, round, islands, done: end !== undefined, end, needsBound };
}

function endOf(run: RunRecord, { options }: Job, isDone: boolean): EndState | undefined {
  if (isDone || Date.now() >= timeLimitOf(run, options)) return 'finished';
  if (run.stopRequested) return 'stopped';
  return Date.now() >= deadlineOf(run, options) ? 'timed-out' : undefined;
}

function awaitsBound(job: Job, { penalty, lowerBound }: Progress, end: EndState | undefined): boolean {
  if (job.options.seconds !== undefined || !wantsBound(job)) return false;
  return end === undefined || (end === 'finished' && penalty !== undefined && penalty > lowerBound);
}
