import { now } from './clock.ts';
import type { Job } from './job.ts';
import { bound, evolve, type Island, type Orders } from './steps.ts';

/** Whoever carries out a run's long steps: this thread, or a pool. */
export interface Crew {
  /** One batch on each island. An island may come back short of its orders, once the deadline passes or on `halt`. */
  evolve(islands: readonly Island[], orders: Orders): Promise<Island[]>;
  /** Takes note of the best penalty so far. A crew with threads starts on the bound here. */
  pursueBound(penalty: number, onBound: (bound: number) => void): void;
  /** The bound that the answer goes out with. */
  finalBound(penalty: number): Promise<number>;
  /** Cuts short all work, now and later. */
  halt(): void;
  close(): void;
}

export function meetsGoal({ best }: Island, { goal }: Orders): boolean {
  return best !== undefined && best.cost <= goal;
}

/** Does everything on the calling thread, the bound last. */
export function soloCrew(job: Job, deadline: number): Crew {
  let halted = false;
  const shouldStop = (): boolean => halted || now() >= deadline;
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
    pursueBound() {},
    async finalBound(penalty) {
      return job.options.seconds === undefined ? bound(job, { shouldStop, incumbent: () => penalty }) : job.quickBound;
    },
    halt() {
      halted = true;
    },
    close() {},
  };
}
