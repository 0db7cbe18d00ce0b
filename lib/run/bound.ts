// The one bound driver. It proves a lower bound beside the search: on its thread, on another, or in another function.

import type { Model } from '../model/model.ts';
import { tightenBound } from '../proof/bound/lower-bound.ts';
import type { BoundControls } from '../proof/bound/tracker.ts';
import { isWithinReach } from '../proof/exact/solve.ts';
import type { Job } from './job.ts';

/** How the driver hears from the search, and answers. */
export interface BoundLink extends BoundControls {
  /** For a link through storage: saves the bound so far and fetches the incumbent. No timer could, during such work. */
  sync?(): Promise<void>;
}

const DRIVER = {
  /** It syncs this often at first, and later after this share of its time so far. */
  syncMs: 200,
  syncShare: 0.1,
  /** The pause between two looks at the incumbent, while it waits for a better one. */
  idleMs: 25,
  /** With less time left than this, the bound would only take time from the search and report nothing. */
  leastMsPerEvent: 0.1,
  /** On fields it has only the exact solver, which needs some seconds to pay for what it takes from the search. */
  leastSecondsOnFields: 5,
  /** Up to this size, the bound would take longer than a whole replan. */
  quickReplanEvents: 400,
} as const;

/** With no time limit the answer waits for the bound, which a run for a target has no use for. */
export function wantsBound({ options, baseline, task, model }: Job, deadline = Number.POSITIVE_INFINITY): boolean {
  const { movable, eventCount } = task.model;
  if (movable.length === 0) return false;
  if (model.isOnFields)
    return !baseline && (options.seconds ?? 0) >= DRIVER.leastSecondsOnFields && isWithinReach(model);
  if (options.seconds !== undefined) return deadline - Date.now() >= DRIVER.leastMsPerEvent * eventCount;
  return options.target === undefined && !(baseline && eventCount <= DRIVER.quickReplanEvents);
}

/** Works until `timeLimit` at most. With an infinite one the work is fixed, and the bound is the same every time. */
export function driveBound(model: Model, link: BoundLink, timeLimit: number): Promise<number> {
  const startedAt = Date.now();
  let syncAt = startedAt;
  return tightenBound(model, {
    ...link,
    shouldStop: () => link.shouldStop() || Date.now() >= timeLimit,
    ...(Number.isFinite(timeLimit) && { secondsLeft: () => (timeLimit - Date.now()) / 1000 }),
    async refresh(isIdle) {
      if (isIdle) await sleep(DRIVER.idleMs);
      if (Date.now() < syncAt) return;
      await link.sync?.();
      syncAt = Date.now() + Math.max(DRIVER.syncMs, DRIVER.syncShare * (Date.now() - startedAt));
    },
  });
}

/** How long a thread may work before it lets signals, messages and timers in. */
export const TURN_MS = 50;

export function sleep(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}
