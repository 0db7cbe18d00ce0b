// The thread of one stored run. It has no caps: they guard a stack's bill, and here there is none.
import { parentPort, workerData } from 'node:worker_threads';
import type { MakeRunner } from '../run/runner.ts';
import { threadPool } from '../run/threads/node.ts';
import { endRun } from '../service/finish.ts';
import { driveRun } from '../service/steps.ts';
import { FolderStore } from '../service/storage/folder.ts';

export interface RunThreadData {
  readonly folder: string;
  readonly id: string;
  /** Turns 1 to stop the run. Shared memory, since this thread takes no messages while it works. */
  readonly stopFlag: Int32Array;
  /** Set when an earlier thread died, and the run is only to be ended with this cause. */
  readonly failure?: string;
}

const { folder, id, stopFlag, failure }: RunThreadData = workerData;
const store = new FolderStore(folder);
const shouldStop = (): boolean => Atomics.load(stopFlag, 0) === 1;

/** The pool's threads cannot see the flag, so the message that comes with it halts them. */
const stoppablePool: MakeRunner = (...settings) => {
  const pool = threadPool(...settings);
  parentPort?.once('message', () => pool.haltAfter(-1)).unref();
  return pool;
};

if (failure === undefined) await driveRun(store, id, { shouldStop }, stoppablePool);
else await endRun({ store }, id, { state: 'failed', error: failure });
