import { boundRun } from './bound.ts';
import type { StepContext } from './context.ts';
import { type Ending, endRun, SALVAGE_TRIES } from './finish.ts';
import { checkpointKey } from './keys.ts';
import { planRun } from './plan.ts';
import type { RunRecord } from './record.ts';
import { advanceIsland, reviewRound } from './rounds.ts';
import type { Store } from './storage/store.ts';

export interface DriveOptions extends Omit<StepContext, 'store' | 'saveBy'> {
  /**
   * Called once the run is planned and has a search to do. It should start `boundRun` on another thread: this one
   * works out the bound only after the search, so a run with `seconds` would go without.
   */
  readonly startBound?: () => void;
}

/** Does the state machine's job on this thread: takes a run from wherever its checkpoints stand to its end. */
export async function driveRun(store: Store, id: string, options: DriveOptions = {}): Promise<RunRecord> {
  const context = { ...options, store };
  let run: RunRecord;
  try {
    run = await endRun(context, id, await search(context, id, options));
  } catch (error) {
    run = await fail(context, id, error);
  }
  await deleteCheckpoints(store, id);
  return run;
}

async function search(context: StepContext, id: string, { startBound, shouldStop }: DriveOptions): Promise<Ending> {
  let turn = await planRun(context, { run: id, leg: 0 });
  if (!turn.done) startBound?.();
  while (!turn.done) {
    for (const island of turn.islands) await advanceIsland(context, { run: id, round: turn.round, island });
    if (shouldStop?.()) return { state: 'stopped' };
    turn = await reviewRound(context, turn);
  }
  if (turn.needsBound) await boundRun(context, id);
  return { state: turn.end ?? 'finished' };
}

async function fail(context: StepContext, id: string, cause: unknown): Promise<RunRecord> {
  const error = cause instanceof Error ? cause.message : String(cause);
  for (let tries = 0; ; tries++) {
    try {
      return await endRun(context, id, { state: 'failed', error });
    } catch (again) {
      if (tries === SALVAGE_TRIES) throw again;
    }
  }
}

/** A folder has no lifecycle rule to do this. */
async function deleteCheckpoints(store: Store, id: string): Promise<void> {
  for (let more = true; more; ) {
    const page = await store.list(checkpointKey(id, ''));
    await Promise.all(page.objects.map(({ key }) => store.delete(key)));
    more = page.more;
  }
}
