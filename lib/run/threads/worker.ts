// The entry point of one of the pool's threads under Node.
import { parentPort, workerData } from 'node:worker_threads';
import { answerer } from './answer.ts';

parentPort?.on(
  'message',
  answerer(workerData, (reply) => parentPort?.postMessage(reply)),
);
