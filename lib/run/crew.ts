import { type Batch, type Island, meetsGoal } from '../search/island.ts';
import { now } from './clock.ts';
import type { Job } from './job.ts';
import { bound, evolve } from './steps.ts';

/** Whoever carries out a run's long steps: this thread, or a pool. */
export interface Crew {
  /** One batch on each island. An island may come back short of its orders, once the deadline passes or on `halt`. */
  evolve(islands: readonly Island[], orders: Batch): Promise<Island[]>;
  /** Takes note of the best penalty so far. The first call starts on the bound. */
  pursueBound(penalty: number, onBound: (bound: number) => void): Promise<void>;
  /** The bound that the answer goes out with. */
  finalBound(penalty: number): Promise<number>;
  /** Cuts short all work, now and later. */
  halt(): void;
  close(): void;
}

/** Does everything on the calling thread, where the bound gets its fixed work and no more. */
export function soloCrew(job: Job, deadline: number): Crew {
  let halted = false;
  const shouldStop = (): boolean => halted || now() >= deadline;
  let bounding: Promise<number> | undefined;
  const boundOnce = (penalty: number): Promise<number> => {
    bounding ??= shouldStop() ? Promise.resolve(job.quickBound) : bound(job, { shouldStop, incumbent: () => penalty });
    return bounding;
  };
  return {
    async evolve(islands, orders) {
      const evolved: Island[] = [];
      for (const island of islands) {
        const settled = evolved.some((earlier) => meetsGoal(earlier, orders));
        evolved.push(settled ? island : evolve(job, island, orders, shouldStop));
      }
      // Lets signals and timers in.
      await new Promise(setImmediate);
      return evolved;
    },
    async pursueBound(penalty, onBound) {
      onBound(await boundOnce(penalty));
    },
    finalBound: boundOnce,
    halt() {
      halted = true;
    },
    close() {},
  };
}
