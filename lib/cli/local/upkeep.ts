// What a stack leaves to lifecycle rules and to Step Functions, done for a folder.
import { readdir, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { checkpointKey, isRunId, PREFIXES } from '../../run/keys.ts';
import type { Launcher } from '../../run/stored/launcher.ts';
import { migrateToPublished } from '../../run/stored/publish.ts';
import { hasEnded, type RunRecord, readRun } from '../../run/stored/record.ts';
import { filesUnder, ignoreMissing } from '../../run/stores/files.ts';
import type { FolderStore } from '../../run/stores/folder.ts';

const UPLOAD_LIFE_MS = 24 * 60 * 60 * 1000;

/**
 * Takes up, oldest first and each from its last checkpoint, the runs that an earlier server left unfinished, and
 * publishes the schedules that it left unpublished.
 */
export async function resumeRuns(
  store: FolderStore,
  launcher: Launcher,
  onFault: (error: Error) => void,
): Promise<void> {
  const unfinished: RunRecord[] = [];
  const leagues = new Set<string>();
  for (const id of (await readdir(join(store.root, PREFIXES.runs)).catch(ignoreMissing)) ?? []) {
    // One damaged record must not keep the server from starting.
    const run = await readRun(store, id).catch(({ message }) => onFault(new Error(`Run ${id} is damaged: ${message}`)));
    if (run && !hasEnded(run)) unfinished.push(run);
    if (run && run.name !== undefined) leagues.add(run.name);
  }
  for (const name of leagues) await migrateToPublished(store, name).catch(onFault);
  unfinished.sort((a, b) => Date.parse(a.createdAt) - Date.parse(b.createdAt));
  for (const run of unfinished) await launcher.start(run);
}

/** Also takes what the bound's thread saved after the search had tidied up, and the folder itself. */
export async function dropCheckpoints(store: FolderStore, id: string): Promise<void> {
  await rm(join(store.root, checkpointKey(id, '')), { recursive: true, force: true });
}

/** Removes only files named as the API names them: the folder may be one that had an `uploads/` of its own. */
export async function dropOldUploads(store: FolderStore): Promise<void> {
  for (const key of await filesUnder(join(store.root, PREFIXES.uploads), PREFIXES.uploads)) {
    if (!isRunId(key.slice(PREFIXES.uploads.length))) continue;
    const stats = await stat(join(store.root, key)).catch(ignoreMissing);
    if (stats && Date.now() - stats.mtimeMs > UPLOAD_LIFE_MS) await store.delete(key);
  }
}
