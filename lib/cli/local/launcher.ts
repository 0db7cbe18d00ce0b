import { availableParallelism } from 'node:os';
import type { Launcher } from '../../run/stored/launcher.ts';
import { hasEnded, type RunRecord } from '../../run/stored/record.ts';
import type { FolderStore } from '../../run/stores/folder.ts';
import { runOnThreads } from './threads.ts';
import { dropCheckpoints } from './upkeep.ts';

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
