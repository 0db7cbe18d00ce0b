import { appendFileSync, mkdirSync, truncateSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { LIMITS } from '../../lib/input/limits.ts';
import { Inbox } from '../../lib/server/inbox.ts';
import { readRunInput } from '../../lib/service/record.ts';
import { FolderStore } from '../../lib/service/storage/folder.ts';
import { scratchFolder } from '../cli/support.ts';

function watched() {
  const store = new FolderStore(scratchFolder());
  const runs = [];
  const inbox = new Inbox(store, { start: async (run) => runs.push(run) }, (error) => expect.fail(error.message));
  const drop = (name, content = 'text') => {
    const path = join(store.root, 'inbox', name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content);
    return path;
  };
  const look = async (times) => {
    for (let turn = 0; turn < times; turn++) await inbox.look();
  };
  const inputs = () => Promise.all(runs.map(async ({ id }) => String(Buffer.from(await readRunInput(store, id)))));
  return { runs, drop, look, inputs };
}

describe('the inbox', () => {
  it('waits until a file has stopped growing, then takes it once', async () => {
    const { drop, look, inputs } = watched();
    const path = drop('spring.txt', 'half');
    await look(1);
    appendFileSync(path, ' and half');
    await look(4);
    expect(await inputs()).toEqual(['half and half']);
  });

  it('starts another run when a file is saved again', async () => {
    const { drop, look, inputs } = watched();
    for (const content of ['first', 'the second']) {
      drop('spring.txt', content);
      await look(2);
    }
    expect(await inputs()).toEqual(['first', 'the second']);
  });

  it('names a league by its path, and passes over what other programs leave behind', async () => {
    const { drop, look, runs } = watched();
    const litter = ['.DS_Store', '~$a.xlsx', 'a.txt~', 'a.txt.crdownload', '.git/config', 'Thumbs.db'];
    for (const name of [...litter, 'north/100% é+.xlsx']) drop(name);
    await look(2);
    expect(runs.map(({ name }) => name)).toEqual(['north/100% é+']);
  });

  it('gives an oversized file a run that refuses it', async () => {
    const { drop, look, runs } = watched();
    truncateSync(drop('huge.txt'), LIMITS.bytes + 1);
    await look(2);
    expect(runs).toMatchObject([{ name: 'huge', refusal: expect.stringContaining('MB') }]);
  });
});
