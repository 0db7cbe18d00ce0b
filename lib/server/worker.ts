// A thread that does one task for one stored run. It has no caps: they guard a stack's bill, and here there is none.
import { parentPort, workerData } from 'node:worker_threads';
import { boundRun } from '../service/bound.ts';
import { driveRun } from '../service/drive.ts';
import { endRun } from '../service/finish.ts';
import { FolderStore } from '../service/storage/folder.ts';

export type RunThreadTask = { readonly kind: 'search' | 'bound' } | { readonly kind: 'fail'; readonly error: string };

export interface RunThreadData {
  readonly folder: string;
  readonly id: string;
  /** Turns 1 to stop the run. Shared memory, since a thread that is searching takes no messages. */
  readonly stopFlag: Int32Array;
  readonly task: RunThreadTask;
}

const { folder, id, stopFlag, task }: RunThreadData = workerData;
const store = new FolderStore(folder);
const shouldStop = (): boolean => Atomics.load(stopFlag, 0) === 1;

if (task.kind === 'fail') await endRun({ store }, id, { state: 'failed', error: task.error });
else if (task.kind === 'bound') await boundRun({ store, shouldStop }, id);
else await driveRun(store, id, { shouldStop, startBound: () => parentPort?.postMessage('start the bound') });
