import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { createApi } from '../../api/app.ts';
import { PREFIXES } from '../../run/keys.ts';
import { FolderStore } from '../../run/stores/folder.ts';
import { Inbox } from './inbox.ts';
import { ThreadLauncher } from './launcher.ts';
import { dropOldUploads, resumeRuns } from './upkeep.ts';

/** What stands behind the page: the service on this machine, or a relay to a deployed one. */
export interface Backend {
  answer(request: Request): Response | Promise<Response>;
  close(): Promise<void>;
}

/** The whole service in one folder. */
export async function openFolder(folder: string, onFault: (error: Error) => void): Promise<Backend> {
  const store = new FolderStore(folder);
  const launcher = new ThreadLauncher(store, onFault);
  await mkdir(join(store.root, PREFIXES.inbox), { recursive: true });
  await dropOldUploads(store);
  await resumeRuns(store, launcher, onFault);
  const closing = new AbortController();
  const watching = new Inbox(store, launcher, onFault).watch(closing.signal);
  const api = createApi({ store, launcher, onFault });
  return {
    answer: (request) => api.fetch(request),
    async close() {
      closing.abort();
      await watching;
      await launcher.close();
    },
  };
}
