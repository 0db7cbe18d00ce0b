// The API of `serve`, with the browser's storage for a folder and Web Workers for threads.

import type { OpenAPIHono } from '@hono/zod-openapi';
import { createStore, del, entries, set } from 'idb-keyval';
import { createApi } from '../api/app.ts';
import type { IslandRunner, MakeRunner } from '../run/runner.ts';
import { poolOn } from '../run/threads/pool.ts';
import { PREFIXES } from '../service/keys.ts';
import { hasEnded } from '../service/record.ts';
import { type Launcher, listRuns } from '../service/runs.ts';
import { driveRun } from '../service/steps.ts';
import { MemoryStore } from '../service/storage/memory.ts';
import type { PutOptions, Store } from '../service/storage/store.ts';
import { DATABASE, KEEPS_NOTHING, type Programs, startWorker } from './messages.ts';

/** Works from memory and copies each write to IndexedDB unawaited, so that it also works where that is refused. */
class BrowserStore extends MemoryStore {
  readonly #database = createStore(DATABASE, 'objects');

  async load(): Promise<this> {
    for (const [key, body] of await entries<string, Uint8Array | string>(this.#database)) await super.put(key, body);
    return this;
  }

  override async put(key: string, body: Uint8Array | string, options?: PutOptions): Promise<boolean> {
    const isWritten = await super.put(key, body, options);
    if (isWritten && !key.startsWith(PREFIXES.uploads)) set(key, body, this.#database).catch(reportLoss);
    return isWritten;
  }

  override async delete(key: string): Promise<void> {
    await super.delete(key);
    del(key, this.#database).catch(reportLoss);
  }
}

function reportLoss(): void {
  postMessage(KEEPS_NOTHING);
}

export async function openService(programs: Programs): Promise<OpenAPIHono> {
  let store: Store = new MemoryStore();
  try {
    store = await new BrowserStore().load();
  } catch {
    reportLoss();
  }
  const launcher = launcherOf(store, programs);
  for (const run of (await listRuns(store)).runs) await launcher.start(run);
  return createApi({ store, launcher, onFault: console.error });
}

function launcherOf(store: Store, programs: Programs): Launcher {
  const pool = poolOn({
    cores: () => navigator.hardwareConcurrency,
    async start(thread, onReply, onFailure) {
      const worker = startWorker({ ...programs, thread });
      worker.onmessage = ({ data }) => onReply(data);
      worker.onerror = (event) => {
        // Left alone, it would count as a fault of the service too.
        event.preventDefault();
        onFailure(new Error(event.message));
      };
      return worker;
    },
  });
  const running = new Map<string, { isStopped: boolean; runner?: IslandRunner }>();
  return {
    async start(run) {
      if (hasEnded(run) || running.has(run.id)) return;
      const state: { isStopped: boolean; runner?: IslandRunner } = { isStopped: false };
      running.set(run.id, state);
      const makeRunner: MakeRunner = (...settings) => Object.assign(state, { runner: pool(...settings) }).runner;
      const drive = (): Promise<unknown> =>
        driveRun(store, run.id, { isPrivate: true, shouldStop: () => state.isStopped }, makeRunner).finally(() =>
          running.delete(run.id),
        );
      // The caller gets its answer before the work begins.
      setTimeout(drive);
    },
    async stop({ id }) {
      Object.assign(running.get(id) ?? {}, { isStopped: true });
      running.get(id)?.runner?.haltAfter(-1);
    },
  };
}
