import { describe, expect, it, vi } from 'vitest';
import { runOnThread } from '../../lib/server/launcher.ts';
import { createRun } from '../../lib/service/intake.ts';
import { readRun } from '../../lib/service/record.ts';
import { FolderStore } from '../../lib/service/storage/folder.ts';
import { LEAGUE } from '../api/service.ts';
import { scratchFolder } from '../cli/support.ts';

// The search's thread dies before it can say anything. Every other thread is the real one.
vi.mock('node:worker_threads', async (original) => {
  const { Worker } = await original();
  class DoomedSearch extends Worker {
    constructor(file, options) {
      const isSearch = options.workerData.failure === undefined;
      super(isSearch ? 'process.exit(9)' : file, { ...options, eval: isSearch });
    }
  }
  return { Worker: DoomedSearch };
});

describe('a run whose thread dies', () => {
  it('ends as failed, with the cause', async () => {
    const store = new FolderStore(scratchFolder());
    const { id } = (await createRun(store, { input: Buffer.from(LEAGUE) })).run;
    const onFault = vi.fn();
    await runOnThread(store.root, id, new AbortController().signal, onFault);
    expect(await readRun(store, id)).toMatchObject({ state: 'failed', error: 'A thread ended with code 9' });
    expect(onFault).toHaveBeenCalledOnce();
  });
});
