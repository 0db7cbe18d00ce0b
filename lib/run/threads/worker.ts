// The entry point of one of the pool's threads.
import { parentPort, workerData } from 'node:worker_threads';
import { modelFor } from '../../report/problem.ts';
import type { SearchTask } from '../../search/context.ts';
import { type Batch, evolveIsland, type Island } from '../../search/island.ts';
import { type BoundLink, driveBound } from '../bound.ts';
import type { Job } from '../job.ts';
import { timeLimitOf } from '../runner.ts';
import { Signals } from './signals.ts';

export interface WorkerData {
  readonly deadline: number;
  readonly signals: SharedArrayBuffer;
}

/** Terms hold functions, which cannot be sent, so the bound's thread makes its own model of the problem. */
export type WorkerRequest =
  { readonly island: Island; readonly batch: Batch; readonly task?: SearchTask } | Pick<Job, 'problem' | 'options'>;

/** Each better bound is a reply. The last reply to a request is `done`, with the island if it had one. */
export type WorkerReply = { readonly bound: number } | { readonly done: Island | undefined };

const { deadline, signals: memory }: WorkerData = workerData;
const signals = new Signals(memory);
const reply = (message: WorkerReply): void => parentPort?.postMessage(message);
/** It comes with a thread's first island only. */
let task: SearchTask;

parentPort?.on('message', async (request: WorkerRequest) => {
  if ('island' in request) {
    const { island, batch } = request;
    task = request.task ?? task;
    return reply({
      done: evolveIsland(task, island, batch, () => signals.isHalted(island.index) || Date.now() >= deadline),
    });
  }
  const link: BoundLink = {
    incumbent: () => signals.incumbent,
    shouldStop: () => signals.isHalted(),
    onBound: (bound) => reply({ bound }),
  };
  await driveBound(modelFor(request.problem, request.options), link, timeLimitOf(request, deadline));
  reply({ done: undefined });
});
