import { accessSync, closeSync, constants, fstatSync, openSync, readSync, statSync, writeFileSync } from 'node:fs';
import { dirname, extname } from 'node:path';
import { LIMITS, TOO_LARGE } from '../league/limits.ts';
import { FORMATS, type Format } from '../league/options.ts';
import { FORMAT_FILES } from '../report/index.ts';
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

function causeOf(error: unknown): string {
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

/** Refuses an output path that is bound to fail, before a long search is spent on it. */
export function checkWritable(path: string): void {
  try {
    const existing = statSync(path, { throwIfNoEntry: false });
    if (existing?.isDirectory()) throw Object.assign(new Error(), { code: 'EISDIR' });
    accessSync(existing ? path : dirname(path), constants.W_OK);
  } catch (error) {
    throw new UsageError(`Cannot write ${path}: ${causeOf(error)}.`);
  }
}

export function isSameFile(a: string, b: string): boolean {
  const [first, second] = [a, b].map((path) => statSync(path, { throwIfNoEntry: false, bigint: true }));
  return first !== undefined && first.dev === second?.dev && first.ino === second.ino;
}

/** Writes to the file, or to standard output. If the file fails after all, the text goes there so as not to be lost. */
export function writeOutput(content: string | Uint8Array, path?: string): void {
  try {
    if (path === undefined) process.stdout.write(content);
    else writeFileSync(path, content);
  } catch (error) {
    process.stdout.write(content);
    throw new UsageError(`Cannot write ${path}: ${causeOf(error)}. The result went to standard output instead.`);
  }
}

/** `--output week.csv` needs no `--format`. */
export function formatNamedBy(output: string | undefined): Format | undefined {
  return FORMATS.find((format) => extname(FORMAT_FILES[format].name) === extname(output ?? '').toLowerCase());
}
