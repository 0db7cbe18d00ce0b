// The entry point of a worker thread.
import { parentPort, workerData } from 'node:worker_threads';
import { modelOf } from '../../league/rules/index.ts';
import { tightenBound } from '../../proof/bound/lower-bound.ts';
import type { SearchTask } from '../../search/context.ts';
import { type Batch, evolveIsland, type Island } from '../../search/island.ts';
import { now } from '../clock.ts';
import type { Job } from '../job.ts';
import { Signals } from './signals.ts';

export interface WorkerData {
  readonly deadline: number;
  readonly signals: SharedArrayBuffer;
}

/** The task comes with the first batch only. */
type BatchOrder = { readonly island: Island; readonly orders: Batch; readonly task: SearchTask | undefined };
/** The constraints take longer to post than to work out again. */
type BoundOrder = Pick<Job, 'league' | 'options'>;
export type Order = BatchOrder | BoundOrder;
export type Reply = { readonly island: Island } | { readonly bound: number; readonly final: boolean };

const { deadline, signals: memory }: WorkerData = workerData;
const signals = new Signals(memory);
const reply = (message: Reply): void => parentPort?.postMessage(message);
let heldTask: SearchTask;

function runBatch({ island, orders, task = heldTask }: BatchOrder): void {
  heldTask = task;
  reply({ island: evolveIsland(task, island, orders, () => signals.isHalted(island.index) || now() >= deadline) });
}

async function findBound({ league, options }: BoundOrder): Promise<void> {
  const bound = await tightenBound(modelOf(league, options.weights), {
    ...(Number.isFinite(deadline) && { secondsLeft: () => (deadline - now()) / 1000 }),
    shouldStop: () => signals.isHalted() || now() >= deadline,
    incumbent: () => signals.incumbent,
    onBound: (found) => reply({ bound: found, final: false }),
  });
  reply({ bound, final: true });
}

parentPort?.on('message', (order: Order) => ('island' in order ? runBatch(order) : findBound(order)));
