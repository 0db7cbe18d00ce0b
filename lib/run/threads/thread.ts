import { Worker } from 'node:worker_threads';
import type { Batch, Island } from '../../search/island.ts';
import type { Job } from '../job.ts';
import type { Signals } from './signals.ts';
import type { Order, Reply, WorkerData } from './worker.ts';

/** Every bundle that holds this file lies beside `worker.js`; run from source, it is beside `worker.ts`. */
const WORKER_FILE = new URL(import.meta.url.endsWith('.ts') ? './worker.ts' : './worker.js', import.meta.url);

/** The pool's end of one worker thread, which does one thing at a time. */
export class Thread {
  private readonly worker: Worker;
  private readonly job: Job;
  private hasTask = false;
  private failure: Error | undefined;
  private pending: { readonly hear: (reply: Reply) => void; readonly fail: (error: Error) => void } | undefined;

  constructor({ job, deadline, signals }: { job: Job; deadline: number; signals: Signals }) {
    this.job = job;
    const workerData: WorkerData = { deadline, signals: signals.memory };
    // The caller's own flags, such as --input-type, would be wrong for a worker.
    this.worker = new Worker(WORKER_FILE, { workerData, execArgv: [] });
    this.worker.on('message', (reply: Reply) => this.pending?.hear(reply));
    this.worker.on('error', (error: Error) => {
      this.failure = error;
      this.pending?.fail(error);
    });
  }

  evolve(island: Island, orders: Batch): Promise<Island> {
    const task = this.hasTask ? undefined : this.job.task;
    this.hasTask = true;
    return this.ask({ island, orders, task }, (reply) => ('island' in reply ? reply.island : undefined));
  }

  bound(onBound: (bound: number) => void): Promise<number> {
    const { league, options } = this.job;
    return this.ask({ league, options }, (reply) => {
      if ('island' in reply) return undefined;
      onBound(reply.bound);
      return reply.final ? reply.bound : undefined;
    });
  }

  close(): void {
    this.pending = undefined;
    void this.worker.terminate();
  }

  private ask<Answer>(order: Order, answerIn: (reply: Reply) => Answer | undefined): Promise<Answer> {
    return new Promise((resolve, fail) => {
      if (this.failure) throw this.failure;
      const hear = (reply: Reply): void => {
        const answer = answerIn(reply);
        if (answer !== undefined) resolve(answer);
      };
      this.pending = { hear, fail };
      this.worker.postMessage(order);
    });
  }
}
