import { availableParallelism } from 'node:os';
import type { MakeRunner } from '../runner.ts';
import { poolOn } from './pool.ts';

/** Every bundle that holds this file lies beside `worker.js`; run from source, it is beside `worker.ts`. */
const WORKER_FILE = new URL(import.meta.url.endsWith('.ts') ? './worker.ts' : './worker.js', import.meta.url);

/** Building a model would grow a thread's young generation by tens of megabytes, which it then keeps and hardly uses. */
const THREAD_LIMITS = { maxYoungGenerationSizeMb: 12 } as const;

export const threadPool: MakeRunner = poolOn({
  cores: availableParallelism,
  async start(workerData, onReply, onFailure) {
    // Loaded on demand, since most runs end before they need a thread. The caller's flags would be wrong for a worker.
    const { Worker } = await import('node:worker_threads');
    return new Worker(WORKER_FILE, { workerData, execArgv: [], resourceLimits: THREAD_LIMITS })
      .on('message', onReply)
      .on('error', onFailure);
  },
});
