import { bound, wantsBound } from '../run/steps.ts';
import { checkpointsOf } from './checkpoints.ts';
import { type StepContext, stopAt } from './context.ts';
import { deadlineOf, loadJob } from './load.ts';
import { hasEnded, readRun, requireRun } from './record.ts';

const POLL_MS = 2000;
/** A timed run's bound stops this much of the way to the deadline, so that it is saved before the answer goes out. */
const SHARE_OF_TIME = 0.85;

/** Proves a lower bound and saves it for the reviews and the answer to pick up. */
export async function boundRun(context: StepContext, id: string): Promise<void> {
  let run = await requireRun(context.store, id);
  if (hasEnded(run)) return;
  const job = await loadJob(context, run);
  if (!wantsBound(job)) return;

  const checkpoint = checkpointsOf(context, id).bound;
  const deadline = Math.min(deadlineOf(run, job.options), context.saveBy ?? Infinity);
  const isOutOfTime = stopAt(context, deadline);
  const controls = {
    shouldStop: () => isOutOfTime() || hasEnded(run),
    incumbent: () => run.penalty ?? Infinity,
  };
  // A poll that fails only leaves the bound working a little longer than it had to.
  const polling = setInterval(async () => {
    run = (await readRun(context.store, id).catch(() => undefined)) ?? run;
  }, POLL_MS);

  try {
    if (job.options.seconds === undefined) {
      await checkpoint.obtain(() => bound(job, controls));
      return;
    }
    const until = Date.now() + SHARE_OF_TIME * (deadline - Date.now());
    let highest = (await checkpoint.read()) ?? job.quickBound;
    let saving: Promise<unknown> = Promise.resolve();
    const onBound = (found: number): void => {
      if (found <= highest) return;
      highest = found;
      // The last write below reports any fault of the store.
      saving = saving.then(() => checkpoint.write(highest)).catch(() => {});
    };
    onBound(await bound(job, { ...controls, onBound, secondsLeft: () => (until - Date.now()) / 1000 }));
    await saving;
    await checkpoint.write(highest);
  } finally {
    clearInterval(polling);
  }
}
