import type { Store } from '../store.ts';
import { hasEnded, type RunRecord, updateRun } from './record.ts';

/** Whatever takes a stored run through its steps: Step Functions, or threads on this machine. */
export interface Launcher {
  /** Returns once the run is under way. Starting a run again does nothing. */
  start(run: RunRecord): Promise<void>;
  /** Cuts the run's work short. Soon after, its record says `stopped` and its best schedule is its result. */
  stop(run: RunRecord): Promise<void>;
}

/** Asks a run to stop. The request is recorded first, so that a run between two launches still sees it. */
export async function stopRun(store: Store, launcher: Launcher, id: string): Promise<RunRecord> {
  const run = await updateRun(store, id, () => ({ stopRequested: true }));
  if (!hasEnded(run)) await launcher.stop(run);
  return run;
}
