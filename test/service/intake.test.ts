import { afterEach, describe, expect, it, vi } from 'vitest';
import { admit, createRun, IdempotencyConflict } from '../../lib/service/intake.ts';
import { readRun, updateRun } from '../../lib/service/record.ts';
import { listRuns } from '../../lib/service/runs.ts';
import { MemoryStore } from '../../lib/service/storage/memory.ts';
import { queue, textAt } from './support.ts';

const request = { input: Buffer.from('a'), options: { seed: 1, islands: 2 }, name: 'x', idempotencyKey: 'k' };

afterEach(() => vi.useRealTimers());

describe('creating a run', () => {
  it('makes one run of requests that race with one key, in whatever order their options come', async () => {
    const store = new MemoryStore();
    const made = await Promise.all([
      createRun(store, request),
      createRun(store, { ...request, options: { islands: 2, seed: 1 } }),
    ]);
    expect(made.map(({ created }) => created).sort()).toEqual([false, true]);
    expect((await listRuns(store)).runs).toHaveLength(1);
  });

  it.each([{ input: Buffer.from('b') }, { options: {} }, { name: 'y' }, { baseline: Buffer.from('c') }])(
    'refuses a key used for another request, and leaves the first run as it was (%#)',
    async (change) => {
      const store = new MemoryStore();
      await createRun(store, request);
      const before = await store.list('');
      await expect(createRun(store, { ...request, ...change })).rejects.toThrow(IdempotencyConflict);
      expect(await store.list('')).toEqual(before);
    },
  );

  it('keeps the first copy when a file changes between two reports of one arrival', async () => {
    const store = new MemoryStore();
    const arrival = { source: 'inbox', key: 'inbox/a.txt', receivedAt: '2027-01-01T00:00:00Z', occasion: '1' };
    await store.put(arrival.key, 'first');
    const { id } = await admit(store, arrival);
    await store.put(arrival.key, 'second');
    expect((await admit(store, arrival)).id).toBe(id);
    expect(await textAt(store, `runs/${id}/input`)).toBe('first');
  });
});

describe('run records', () => {
  it('are listed newest first, page by page', async () => {
    vi.useFakeTimers();
    const store = new MemoryStore();
    const ids = [];
    for (let day = 1; day <= 5; day++) {
      vi.setSystemTime(new Date(2027, 0, day));
      ids.unshift((await queue(store, 'a')).id);
    }
    const first = await listRuns(store, { limit: 3 });
    const second = await listRuns(store, { limit: 3, cursor: first.next });
    expect([...first.runs, ...second.runs].map(({ id }) => id)).toEqual(ids);
    expect(second.next).toBeUndefined();
  });

  it('lose neither of two changes made at once, and none is made after the end', async () => {
    const store = new MemoryStore();
    const { id } = await queue(store, 'a');
    await Promise.all([updateRun(store, id, () => ({ penalty: 4 })), updateRun(store, id, () => ({ leg: 1 }))]);
    await updateRun(store, id, () => ({ state: 'stopped' }));
    await updateRun(store, id, () => ({ state: 'running' }));
    expect(await readRun(store, id)).toMatchObject({ state: 'stopped', penalty: 4, leg: 1 });
  });

  it('from a newer release are refused by name', async () => {
    const store = new MemoryStore();
    const { id } = await queue(store, 'a');
    await store.put(`runs/${id}/run.json`, '{"formatVersion":2}');
    await expect(readRun(store, id)).rejects.toThrow('format version 2');
  });
});
