import { open, readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { tryLock, unlock } from 'fs-native-extensions';
import { sleep } from '../../run/bound.ts';

/** How a file system says that no file is, or can be, at a path. */
const NO_FILE_THERE = new Set(['ENOENT', 'ENOTDIR', 'EISDIR', 'EEXIST', 'ENOTEMPTY', 'ENAMETOOLONG', 'EILSEQ']);

const LOCK_RETRY_MS = 3;

/** For `catch`: undefined when the path holds no file. Any other fault is thrown on. */
export function ignoreMissing(error: unknown): undefined {
  if (NO_FILE_THERE.has((error as NodeJS.ErrnoException).code ?? '')) return undefined;
  throw error;
}

/** Returns once the bytes are on the disk, so that a rename never exposes an empty file after a power cut. */
export async function writeDurably(path: string, body: Uint8Array | string): Promise<void> {
  const file = await open(path, 'w');
  try {
    await file.writeFile(body);
    await file.datasync();
  } finally {
    await file.close();
  }
}

/** Every file under a folder, as `lead` plus its path with `/` between the parts. Links are not followed. */
export async function filesUnder(folder: string, lead: string): Promise<string[]> {
  const entries = (await readdir(folder, { withFileTypes: true }).catch(ignoreMissing)) ?? [];
  const found = await Promise.all(
    entries.map((entry) => {
      if (entry.isDirectory()) return filesUnder(join(folder, entry.name), `${lead}${entry.name}/`);
      return entry.isFile() ? [lead + entry.name] : [];
    }),
  );
  return found.flat();
}

/**
 * Runs `action` while no other thread or process holds the lock on the file at `path`. The operating system keeps the
 * lock and drops it when its holder dies, so none is ever stale. The file stays, since deleting it would race.
 */
export async function withLock<T>(path: string, action: () => Promise<T>): Promise<T> {
  const file = await open(path, 'a');
  try {
    while (!tryLock(file.fd)) await sleep(LOCK_RETRY_MS);
    return await action().finally(() => unlock(file.fd));
  } finally {
    await file.close();
  }
}
