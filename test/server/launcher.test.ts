import { describe, expect, it, onTestFinished } from 'vitest';
import { ThreadLauncher } from '../../lib/server/launcher.ts';
import { createRun } from '../../lib/service/intake.ts';
import { readRun } from '../../lib/service/record.ts';
import { stopRun } from '../../lib/service/runs.ts';
import { FolderStore } from '../../lib/service/storage/folder.ts';
import { endlessLeague, LEAGUE } from '../api/service.ts';
import { eventually, scratchFolder } from '../cli/support.ts';

describe('the thread launcher', () => {
  it('queues runs beyond its capacity, and can stop one that is still waiting', async () => {
    const store = new FolderStore(scratchFolder());
    const launcher = new ThreadLauncher(store, (error) => expect.fail(error.message), 1);
    onTestFinished(() => launcher.close());
    const start = async (league) => {
      const { run } = await createRun(store, { input: Buffer.from(league) });
      await launcher.start(run);
      return run.id;
    };
    const stateOf = async (id) => (await readRun(store, id)).state;
    const [long, unwanted, last] = [await start(endlessLeague()), await start(LEAGUE), await start(LEAGUE)];

    await stopRun(store, launcher, unwanted);
    await eventually(async () =>
      expect([await stateOf(long), await stateOf(unwanted)]).toEqual(['running', 'stopped']),
    );
    expect(await stateOf(last)).toBe('queued');
    await stopRun(store, launcher, long);
    await eventually(async () => expect(await stateOf(last)).toBe('finished'));
  });
});
