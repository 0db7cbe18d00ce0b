// A run's first batches take milliseconds, and a round through the state machine takes most of a second. So one call
// does the early rounds of all islands in memory, and saves only now and then.

import type { Job } from '../run/job.ts';
import { type Checkpoint, type NextRound, RunLoop } from '../run/loop.ts';
import { storeInMemory } from '../run/memory.ts';
import { limitsOf, loopStoreOf, type StepContext } from './context.ts';
import type { RunRecord } from './record.ts';

const EARLY = {
  /** Once a round would be this much shorter with a function for each island, it gets them. That covers their cold starts. */
  worthSpreadingMs: 1200,
  longestMs: 30_000,
  /** A request to stop, and a better bound, are seen when it saves. */
  saveEveryMs: 2000,
} as const;

/** Goes on from `first`, which must be the seeding. Every round has the outcome that it would have in calls of its own. */
export async function doEarlyRounds(
  context: StepContext,
  run: RunRecord,
  job: Job,
  first: NextRound,
): Promise<NextRound> {
  const stored = loopStoreOf(context, run);
  const memory = storeInMemory();
  const limits = limitsOf(context, run, job.options);
  const loop = new RunLoop(job, memory, limits);

  const startedAt = Date.now();
  let [next, savedAt] = [first, startedAt];
  for (;;) {
    const { round, islands } = next;
    const before = Date.now();
    for (const index of islands) await loop.evolve(round, index);
    const saving = (Date.now() - before) * (1 - 1 / islands.length);
    next = await loop.review(round);
    context.onSearched?.(Date.now() - before);
    const isLast =
      next.end !== undefined ||
      saving > EARLY.worthSpreadingMs ||
      Date.now() - startedAt > EARLY.longestMs ||
      limits.shouldStop();
    if (!isLast && Date.now() - savedAt < EARLY.saveEveryMs) continue;

    const [review, proven] = await Promise.all([
      copy(memory.review(round), stored.review(round)),
      stored.bound.read(),
      ...islands.map((index) => copy(memory.island(round, index), stored.island(round, index))),
    ]);
    if (proven !== undefined) await memory.bound.write(proven);
    const isStopped = await stored.report(round, review.progress, []);
    savedAt = Date.now();
    if (isLast || isStopped)
      return {
        ...next,
        end: next.end ?? (isStopped ? 'stopped' : undefined),
        needsBound: next.needsBound && proven === undefined,
      };
  }
}

function copy<Value>(from: Checkpoint<Value>, to: Checkpoint<Value>): Promise<Value> {
  return from
    .obtain(() => Promise.reject(new Error('The round is not in memory')))
    .then((value) => to.obtain(async () => value));
}
