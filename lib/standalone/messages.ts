// What passes between the page of `pitchplan.html` and its workers.

import type { WorkerData } from '../run/threads/answer.ts';

export interface Programs {
  /** The workers' script. */
  readonly script: Blob;
  /** HiGHS's WebAssembly, gzipped and in base64. */
  readonly highs: Blob;
}

/** A worker's first message makes it one of the pool's threads if it has `thread`, and else the service. */
export interface FirstMessage extends Programs {
  readonly thread?: WorkerData;
}

/** A request to the API. It comes with a port for the answer. */
export interface Call {
  readonly path: string;
  readonly init?: RequestInit;
}

export interface Answer {
  readonly status: number;
  readonly headers: [string, string][];
  readonly body: ArrayBuffer;
}

/** The service posts this when the browser will not keep its runs. */
export const KEEPS_NOTHING = 'keeps nothing';
export const DATABASE = 'pitchplan';

export function startWorker(first: FirstMessage): Worker {
  const worker = new Worker(URL.createObjectURL(first.script));
  worker.postMessage(first);
  return worker;
}
