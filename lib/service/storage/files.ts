import { mkdir, open, readdir, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

/** How a file system says that no file is, or can be, at a path. */
const NO_FILE_THERE = new Set(['ENOENT', 'ENOTDIR', 'EISDIR', 'EEXIST', 'ENOTEMPTY', 'ENAMETOOLONG', 'EILSEQ']);

/** A lock is held for one read and one rename, so one this old belongs to a process that died. */
const STALE_LOCK_MS = 10_000;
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

/** Runs `action` while no other thread or process holds the lock at `path`. */
export async function withLock<T>(path: string, action: () => Promise<T>): Promise<T> {
  while (!(await tryLock(path))) await sleep(LOCK_RETRY_MS);
  try {
    return await action();
  } finally {
    await rm(path, { recursive: true, force: true });
  }
}

async function tryLock(path: string): Promise<boolean> {
  try {
    await mkdir(path);
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
  }
  const lock = await stat(path).catch(ignoreMissing);
  if (lock && Date.now() - lock.mtimeMs > STALE_LOCK_MS) await rm(path, { recursive: true, force: true });
  return false;
}
