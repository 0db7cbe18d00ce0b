import { availableParallelism } from 'node:os';
import { type Batch, type Island, meetsGoal } from '../../search/island.ts';
import { movesBy } from '../../search/stopping.ts';
import { now } from '../clock.ts';
import { type Crew, soloCrew } from '../crew.ts';
import type { Job } from '../job.ts';
import { wantsBound } from '../steps.ts';
import { Signals } from './signals.ts';
import type { Thread } from './thread.ts';

/** A thread takes tens of milliseconds to start and to warm up. Less work than this is done sooner without one. */
const MOVES_THAT_REPAY_A_THREAD = 600_000;
/** Attempts at a first schedule double in length, and the later ones would leave Ctrl-C unheard. */
const ATTEMPTS_WITHOUT_THREADS = 3;
const EVENTS_BOUNDED_WITHOUT_A_THREAD = 30;
/** With less time left than this, the bound would only take time from the search and report nothing. */
const BOUND_MS_PER_EVENT = 0.1;

/**
 * A crew that starts on the calling thread and moves to worker threads when the run proves long enough to repay them.
 * Islands are plain data, so where a batch runs has no bearing on its outcome.
 */
export function threadPool(job: Job, deadline: number): Crew {
  const solo = soloCrew(job, deadline);
  const signals = new Signals();
  const threadCount = Math.min(job.options.islands, job.options.threads ?? availableParallelism());
  const threads: Thread[] = [];
  let searchers: Promise<Thread[]> | undefined;
  let bounding: Promise<number> | undefined;
  let stopWaiting = (): void => {};
  const halted = new Promise<number>((resolve) => {
    stopWaiting = () => resolve(job.quickBound);
  });
  let closed = false;
  const isTooLateForBound = (): boolean => deadline - now() < BOUND_MS_PER_EVENT * job.league.events.length;

  async function hire(): Promise<Thread> {
    const { Thread } = await import('./thread.ts');
    const thread = new Thread({ job, deadline, signals });
    threads.push(thread);
    if (closed) thread.close();
    return thread;
  }

  async function evolveOnThreads(team: Thread[], islands: readonly Island[], orders: Batch): Promise<Island[]> {
    const evolved = [...islands];
    let next = 0;
    const work = async (thread: Thread): Promise<void> => {
      for (let index = next++; index < islands.length; index = next++) {
        evolved[index] = await thread.evolve(islands[index], orders);
        if (meetsGoal(evolved[index], orders)) signals.haltAfter(index);
      }
    };
    await Promise.all(team.map(work));
    return evolved;
  }

  return {
    async evolve(islands, orders) {
      const isLong = movesBy(job.task, orders.untilGeneration) * islands.length > MOVES_THAT_REPAY_A_THREAD;
      const isStuck = islands.some((island) => !island.best && island.generation >= ATTEMPTS_WITHOUT_THREADS);
      if (isLong || isStuck) searchers ??= Promise.all(Array.from({ length: threadCount }, hire));
      return searchers ? evolveOnThreads(await searchers, islands, orders) : solo.evolve(islands, orders);
    },
    async pursueBound(penalty, onBound) {
      signals.incumbent = penalty;
      if (bounding || !wantsBound(job) || isTooLateForBound()) return;
      if (job.league.events.length <= EVENTS_BOUNDED_WITHOUT_A_THREAD) return solo.pursueBound(penalty, onBound);
      bounding = hire().then((thread) => thread.bound(onBound));
      // A bound that fails costs the answer its proof and nothing else, unless the answer waits for it.
      bounding.catch(() => {});
    },
    finalBound(penalty) {
      signals.incumbent = penalty;
      if (!bounding) return isTooLateForBound() ? Promise.resolve(job.quickBound) : solo.finalBound(penalty);
      return job.options.seconds === undefined ? Promise.race([bounding, halted]) : Promise.resolve(job.quickBound);
    },
    halt() {
      solo.halt();
      signals.haltAll();
      stopWaiting();
    },
    close() {
      closed = true;
      for (const thread of threads) thread.close();
    },
  };
}
