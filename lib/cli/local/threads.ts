import { Worker } from 'node:worker_threads';
import { SALVAGE_TRIES } from '../../run/stored/finish.ts';
import type { Assignment, Task } from './worker.ts';

/** In the bundle this file is a chunk beside `serve-worker.js`; run from source, it is beside `worker.ts`. */
const WORKER_FILE = new URL(import.meta.url.endsWith('.ts') ? './worker.ts' : './serve-worker.js', import.meta.url);

type Run = Omit<Assignment, 'task'>;

/** Takes a run to its end, with its search on one thread and its lower bound on another. */
export async function runOnThreads(run: Run, onFault: (error: Error) => void): Promise<void> {
  let bound: Worker | undefined;
  const search = hire(run, { kind: 'search' }).once('message', () => {
    // A bound that fails costs the answer its proof and nothing else.
    bound = hire(run, { kind: 'bound' }).on('error', onFault);
  });
  const failure = await failureOf(search);
  await bound?.terminate();
  if (!failure) return;

  // A thread that dies, for want of memory say, cannot end its own run. Nor is that safe on the server's thread.
  onFault(failure);
  for (let tries = 0; tries <= SALVAGE_TRIES; tries++) {
    if (!(await failureOf(hire(run, { kind: 'fail', error: failure.message })))) return;
  }
}

function hire(run: Run, task: Task): Worker {
  const workerData: Assignment = { ...run, task };
  return new Worker(WORKER_FILE, { workerData, execArgv: [] });
}

function failureOf(worker: Worker): Promise<Error | undefined> {
  return new Promise((resolve) => {
    worker.on('error', resolve);
    worker.on('exit', (code) => resolve(code === 0 ? undefined : new Error(`A thread ended with code ${code}`)));
  });
}
