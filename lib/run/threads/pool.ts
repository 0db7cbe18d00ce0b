import { availableParallelism } from 'node:os';
import type { Worker } from 'node:worker_threads';
import { type Island, meetsGoal } from '../../search/island.ts';
import { movesBy } from '../../search/stopping.ts';
import { inlineRunner, type MakeRunner } from '../runner.ts';
import { Signals } from './signals.ts';
import type { WorkerData, WorkerReply, WorkerRequest } from './worker.ts';

/** Every bundle that holds this file lies beside `worker.js`; run from source, it is beside `worker.ts`. */
const WORKER_FILE = new URL(import.meta.url.endsWith('.ts') ? './worker.ts' : './worker.js', import.meta.url);

/** A thread takes tens of milliseconds to start and to warm up, so this much work is done sooner without one. */
const WITHOUT_THREADS = {
  moves: 600_000,
  /** Attempts at a first schedule double in length, and the later ones would leave Ctrl-C unheard. */
  attempts: 3,
  eventsToBound: 30,
} as const;

/** Building a model would grow a thread's young generation by tens of megabytes, which it then keeps and hardly uses. */
const THREAD_LIMITS = { maxYoungGenerationSizeMb: 12 } as const;

/** Starts on the calling thread, and moves to worker threads when the run proves long enough to repay them. */
export const threadPool: MakeRunner = (job, deadline, shouldStop) => {
  const { options, task, problem } = job;
  const inline = inlineRunner(job, deadline, shouldStop);
  const signals = new Signals();
  const threads: PoolThread[] = [];
  const newThread = (): PoolThread => threads[threads.push(new PoolThread({ deadline, signals: signals.memory })) - 1];
  /** The islands' threads that are free, and the islands that wait for one. */
  let idle: PoolThread[] | undefined;
  const waiting: ((thread: PoolThread) => void)[] = [];
  let onHalted = (): void => {};
  const halted = new Promise<void>((resolve) => {
    onHalted = resolve;
  });

  const haltAfter = (index: number): void => {
    inline.haltAfter(index);
    signals.haltAfter(index);
    if (index < 0) onHalted();
  };

  return {
    async evolve(island, batch) {
      const isLong = movesBy(task, batch.untilGeneration) * options.islands > WITHOUT_THREADS.moves;
      const isStuck = !island.best && island.generation >= WITHOUT_THREADS.attempts;
      if (isLong || isStuck)
        idle ??= Array.from(
          { length: Math.min(options.islands, options.threads ?? availableParallelism()) },
          newThread,
        );
      if (!idle) return inline.evolve(island, batch);

      const thread = idle.pop() ?? (await new Promise<PoolThread>((resolve) => waiting.push(resolve)));
      const evolved = (await thread.ask({ island, batch, task: thread.isFresh ? task : undefined })) ?? island;
      if (meetsGoal(evolved, batch)) haltAfter(island.index);
      const next = waiting.shift();
      if (next) next(thread);
      else idle.push(thread);
      return evolved;
    },
    async proveBound(onBound) {
      const isBrief = options.seconds === undefined && problem.events.length <= WITHOUT_THREADS.eventsToBound;
      await (isBrief
        ? inline.proveBound(onBound)
        : Promise.race([newThread().ask({ problem, options }, onBound), halted]));
    },
    setIncumbent(penalty) {
      inline.setIncumbent(penalty);
      signals.incumbent = penalty;
    },
    haltAfter,
    close() {
      haltAfter(-1);
      for (const thread of threads) thread.close();
    },
  };
};

/** The pool's end of one worker thread, which does one thing at a time. */
class PoolThread {
  /** Whether it has been asked nothing yet. */
  isFresh = true;
  private readonly worker: Promise<Worker>;
  private failure: Error | undefined;
  private onFailure: (error: Error) => void = () => {};

  constructor(workerData: WorkerData) {
    // Loaded on demand, since most runs end before they need a thread. The caller's flags would be wrong for a worker.
    this.worker = import('node:worker_threads').then(({ Worker }) =>
      new Worker(WORKER_FILE, { workerData, execArgv: [], resourceLimits: THREAD_LIMITS }).on(
        'error',
        (error: Error) => {
          this.failure = error;
          this.onFailure(error);
        },
      ),
    );
  }

  async ask(request: WorkerRequest, onBound?: (bound: number) => void): Promise<Island | undefined> {
    this.isFresh = false;
    const worker = await this.worker;
    if (this.failure) throw this.failure;
    return new Promise((resolve, reject) => {
      this.onFailure = reject;
      worker
        .removeAllListeners('message')
        .on('message', (reply: WorkerReply) => ('done' in reply ? resolve(reply.done) : onBound?.(reply.bound)));
      worker.postMessage(request);
    });
  }

  close(): void {
    void this.worker.then((worker) => worker.terminate());
  }
}
