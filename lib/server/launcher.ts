import { rm } from 'node:fs/promises';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { SALVAGE_TRIES } from '../service/finish.ts';
import { checkpointKey } from '../service/keys.ts';
import { hasEnded, type RunRecord } from '../service/record.ts';
import type { Launcher } from '../service/runs.ts';
import type { FolderStore } from '../service/storage/folder.ts';
import type { RunThreadData } from './worker.ts';

/** In the bundle this file lies beside `serve-worker.js`; run from source, it is beside `worker.ts`. */
const WORKER_FILE = new URL(import.meta.url.endsWith('.ts') ? './worker.ts' : './serve-worker.js', import.meta.url);

interface Running {
  readonly stopper: AbortController;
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
    (this.#running.get(id) ?? this.#launch(id)).stopper.abort();
  }

  /** Stops the runs under way, each keeping its best. Those still waiting stay queued for the next start. */
  async close(): Promise<void> {
    this.#isClosed = true;
    const running = [...this.#running.values()];
    for (const { stopper } of running) stopper.abort();
    await Promise.all(running.map(({ ended }) => ended));
  }

  #fill(): void {
    for (const id of this.#waiting) {
      if (this.#isClosed || this.#running.size >= this.#capacity) return;
      this.#launch(id);
    }
  }

  #launch(id: string): Running {
    const stopper = new AbortController();
    const ended = runOnThread(this.#store.root, id, stopper.signal, this.#onFault)
      // The store deletes files, and would leave their folders.
      .then(() => rm(join(this.#store.root, checkpointKey(id, '')), { recursive: true, force: true }))
      .catch(this.#onFault)
      .finally(() => {
        this.#running.delete(id);
        this.#fill();
      });
    const running = { stopper, ended };
    this.#waiting.delete(id);
    this.#running.set(id, running);
    return running;
  }
}

/** Takes a run to its end on a thread of its own, which starts the same pool as the command does. */
export async function runOnThread(
  folder: string,
  id: string,
  signal: AbortSignal,
  onFault: (error: Error) => void,
): Promise<void> {
  const stopFlag = new Int32Array(new SharedArrayBuffer(4));
  const attempt = (failure?: string): Promise<Error | undefined> =>
    new Promise((resolve) => {
      const workerData: RunThreadData = { folder, id, stopFlag, failure };
      const worker = new Worker(WORKER_FILE, { workerData, execArgv: [] });
      worker.on('error', resolve);
      worker.on('exit', (code) => resolve(code === 0 ? undefined : new Error(`A thread ended with code ${code}`)));
      signal.addEventListener('abort', () => {
        Atomics.store(stopFlag, 0, 1);
        worker.postMessage('stop');
      });
    });
  const failure = await attempt();
  if (!failure) return;

  // A thread that dies, for want of memory say, cannot end its own run. Nor is that safe on the server's thread.
  onFault(failure);
  for (let tries = 0; tries <= SALVAGE_TRIES; tries++) if (!(await attempt(failure.message))) return;
}
