// The pool of threads, under Node and in a browser.

import { type Island, meetsGoal } from '../../search/island.ts';
import { movesBy } from '../../search/stopping.ts';
import { inlineRunner, type MakeRunner } from '../runner.ts';
import type { WorkerData, WorkerReply, WorkerRequest } from './answer.ts';
import { Signals } from './signals.ts';

export interface Thread {
  postMessage(request: WorkerRequest): void;
  terminate(): unknown;
}

export interface ThreadHost {
  cores(): number;
  /** Starts a thread that gives its messages to `answerer`. */
  start(data: WorkerData, onReply: (reply: WorkerReply) => void, onFailure: (error: Error) => void): Promise<Thread>;
}

/** A thread takes tens of milliseconds to start and to warm up, so this much work is done sooner without one. */
const WITHOUT_THREADS = {
  moves: 600_000,
  /** Attempts at a first schedule double in length, and the later ones would leave Ctrl-C unheard. */
  attempts: 3,
  eventsToBound: 30,
} as const;

/** Starts on the calling thread, and moves to worker threads when the run proves long enough to repay them. */
export const poolOn =
  (host: ThreadHost): MakeRunner =>
  (job, deadline, shouldStop) => {
    const { options, task, problem } = job;
    const inline = inlineRunner(job, deadline, shouldStop);
    const signals = new Signals();
    const threads: PoolThread[] = [];
    const newThread = (): PoolThread =>
      threads[threads.push(new PoolThread(host, { deadline, signals: signals.memory })) - 1];
    /** The islands' threads that are free, and the islands that wait for one. */
    let idle: PoolThread[] | undefined;
    const waiting: ((thread: PoolThread) => void)[] = [];
    let onHalted = (): void => {};
    const halted = new Promise<undefined>((resolve) => {
      onHalted = () => resolve(undefined);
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
          idle ??= Array.from({ length: Math.min(options.islands, options.threads ?? host.cores()) }, newThread);
        if (!idle) return inline.evolve(island, batch);

        const thread = idle.pop() ?? (await new Promise<PoolThread>((resolve) => waiting.push(resolve)));
        const asked = thread.ask({ island, batch, task: thread.isFresh ? task : undefined });
        // A thread that shares no memory cannot be halted, so its batch is given up.
        const evolved = (await (signals.isShared ? asked : Promise.race([asked, halted]))) ?? island;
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
        if (!signals.isShared) for (const thread of threads) thread.tell({ signals: signals.memory });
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
  private readonly thread: Promise<Thread>;
  private failure: Error | undefined;
  private onFailure: (error: Error) => void = () => {};
  private onReply: (reply: WorkerReply) => void = () => {};

  constructor(host: ThreadHost, data: WorkerData) {
    this.thread = host.start(
      data,
      (reply) => this.onReply(reply),
      (error) => {
        this.failure = error;
        this.onFailure(error);
      },
    );
  }

  async ask(request: WorkerRequest, onBound?: (bound: number) => void): Promise<Island | undefined> {
    this.isFresh = false;
    const thread = await this.thread;
    if (this.failure) throw this.failure;
    return new Promise((resolve, reject) => {
      this.onFailure = reject;
      this.onReply = (reply) => ('done' in reply ? resolve(reply.done) : onBound?.(reply.bound));
      thread.postMessage(request);
    });
  }

  tell(request: WorkerRequest): void {
    void this.thread.then((thread) => thread.postMessage(request));
  }

  close(): void {
    void this.thread.then((thread) => thread.terminate());
  }
}
