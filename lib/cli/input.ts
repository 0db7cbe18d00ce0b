import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { LIMITS, TOO_LARGE } from '../league/limits.ts';
import { UsageError } from './exit.ts';

const STANDARD_INPUT = 0;
const CHUNK_BYTES = 1 << 16;

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'there is no such file or folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
};

export function causeOf(error: unknown): string {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return CAUSES[code] ?? message;
}

/** A file's bytes, or standard input's for `-`. An oversized one is refused before it is read whole. */
export function readInput(path: string): Uint8Array {
  let descriptor = STANDARD_INPUT;
  try {
    if (path !== '-') descriptor = openSync(path, 'r');
    const bytes = readWithinLimit(descriptor);
    if (!bytes) throw new UsageError(`${path}: ${TOO_LARGE}`);
    return bytes;
  } catch (error) {
    throw error instanceof UsageError ? error : new UsageError(`Cannot read ${path}: ${causeOf(error)}.`);
  } finally {
    if (descriptor !== STANDARD_INPUT) closeSync(descriptor);
  }
}

/** A pipe has no size to ask for, so the bytes are counted as they come. */
function readWithinLimit(descriptor: number): Uint8Array | undefined {
  const { size } = fstatSync(descriptor);
  const chunks: Buffer[] = [];
  for (let total = 0; Math.max(size, total) <= LIMITS.bytes; ) {
    const chunk = Buffer.allocUnsafe(Math.max(size - total, CHUNK_BYTES));
    const count = readSync(descriptor, chunk);
    if (count === 0) return Buffer.concat(chunks);
    chunks.push(chunk.subarray(0, count));
    total += count;
  }
  return undefined;
}
