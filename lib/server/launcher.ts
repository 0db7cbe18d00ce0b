import { rm } from 'node:fs/promises';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { SALVAGE_TRIES } from '../service/finish.ts';
import { checkpointKey } from '../service/keys.ts';
import { hasEnded, type RunRecord } from '../service/record.ts';
import type { Launcher } from '../service/runs.ts';
import type { FolderStore } from '../service/storage/folder.ts';
import type { RunThreadData, RunThreadTask } from './worker.ts';

interface Running {
  readonly stopFlag: Int32Array;
  readonly ended: Promise<void>;
}

/** Gives each run threads of its own, so that the server keeps answering. Runs beyond `capacity` wait their turn. */
export class ThreadLauncher implements Launcher {
  readonly #store: FolderStore;
  readonly #onFault: (error: Error) => void;
  readonly #capacity: number;
  readonly #waiting = new Set<string>();
  readonly #running = new Map<string, Running>();
  #isClosed = false;

  /** At least two at once, so that one long run does not hold up every other. */
  constructor(store: FolderStore, onFault: (error: Error) => void, capacity = Math.max(2, availableParallelism())) {
    this.#store = store;
    this.#onFault = onFault;
    this.#capacity = capacity;
  }

  async start(run: RunRecord): Promise<void> {
    if (hasEnded(run) || this.#running.has(run.id)) return;
    this.#waiting.add(run.id);
    this.#fill();
  }

  /** A run that is still waiting jumps the queue, only to find that it has been asked to stop. */
  async stop({ id }: RunRecord): Promise<void> {
    Atomics.store((this.#running.get(id) ?? this.#launch(id)).stopFlag, 0, 1);
  }

  /** Stops the runs under way, each keeping its best. Those still waiting stay queued for the next start. */
  async close(): Promise<void> {
    this.#isClosed = true;
    const running = [...this.#running.values()];
    for (const { stopFlag } of running) Atomics.store(stopFlag, 0, 1);
    await Promise.all(running.map(({ ended }) => ended));
  }

  #fill(): void {
    for (const id of this.#waiting) {
      if (this.#isClosed || this.#running.size >= this.#capacity) return;
      this.#launch(id);
    }
  }

  #launch(id: string): Running {
    const stopFlag = new Int32Array(new SharedArrayBuffer(4));
    const ended = runOnThreads({ folder: this.#store.root, id, stopFlag }, this.#onFault)
      .then(() => dropCheckpoints(this.#store, id))
      .catch(this.#onFault)
      .finally(() => {
        this.#running.delete(id);
        this.#fill();
      });
    const running = { stopFlag, ended };
    this.#waiting.delete(id);
    this.#running.set(id, running);
    return running;
  }
}

/** Also takes what the bound's thread saved after the search had tidied up, and the folder itself. */
async function dropCheckpoints(store: FolderStore, id: string): Promise<void> {
  await rm(join(store.root, checkpointKey(id, '')), { recursive: true, force: true });
}

/** In the bundle this file is a chunk beside `serve-worker.js`; run from source, it is beside `worker.ts`. */
const WORKER_FILE = new URL(import.meta.url.endsWith('.ts') ? './worker.ts' : './serve-worker.js', import.meta.url);

type Run = Omit<RunThreadData, 'task'>;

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

function hire(run: Run, task: RunThreadTask): Worker {
  const workerData: RunThreadData = { ...run, task };
  return new Worker(WORKER_FILE, { workerData, execArgv: [] });
}

function failureOf(worker: Worker): Promise<Error | undefined> {
  return new Promise((resolve) => {
    worker.on('error', resolve);
    worker.on('exit', (code) => resolve(code === 0 ? undefined : new Error(`A thread ended with code ${code}`)));
  });
}
