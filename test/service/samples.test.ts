import { readdirSync, readFileSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { CHECKPOINT_FORMAT_VERSION } from '../../lib/service/codec.ts';
import { readLatest } from '../../lib/service/publish.ts';
import { readRun } from '../../lib/service/record.ts';
import { listRuns } from '../../lib/service/runs.ts';
import { driveRun } from '../../lib/service/steps.ts';
import { MemoryStore } from '../../lib/service/storage/memory.ts';
import { leagueCosting } from '../cloud/leagues.ts';
import { readResult, solveStored } from './support.ts';

const versions = Array.from({ length: CHECKPOINT_FORMAT_VERSION }, (_, at) => `v${at + 1}`);

async function bucketOf(version) {
  const folder = join(import.meta.dirname, '../run/stored/samples', version);
  const store = new MemoryStore();
  for (const entry of readdirSync(folder, { recursive: true, withFileTypes: true })) {
    const path = join(entry.parentPath, entry.name);
    if (entry.isFile()) await store.put(relative(folder, path).replaceAll(sep, '/'), readFileSync(path));
  }
  return store;
}

describe.each(versions)('a bucket written in format %s', (version) => {
  it('has a run record and a result that open, and serve as a baseline', async () => {
    const store = await bucketOf(version);
    const run = await readRun(store, (await readLatest(store, 'ended')).run);
    expect(await readResult(store, run)).toMatchObject({ formatVersion: 1, status: 'optimal', penalty: 5 });

    const replan = await solveStored(store, leagueCosting(6), { options: { baseline: 'ended' } });
    expect(await readResult(store, replan)).toMatchObject({ penalty: 6, moved: [] });
  });

  it('has checkpoints from which a run goes on to its end', async () => {
    const store = await bucketOf(version);
    const halfDone = (await listRuns(store)).runs.find(({ state }) => state === 'running');
    const onIncident = vi.fn();
    const run = await driveRun(store, halfDone.id, { onIncident });

    expect(run.error).toBeUndefined();
    expect(run).toMatchObject({ state: 'finished', generation: 7 });
    expect(run.penalty).toBeLessThanOrEqual(halfDone.penalty);
    expect(onIncident).not.toHaveBeenCalled();
  });
});
