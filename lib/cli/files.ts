// A command's files. Its result goes to standard output, or to a file that only a whole result replaces.

import * as fs from 'node:fs';
import { dirname, extname, join } from 'node:path';
import { LIMITS, TOO_LARGE } from '../input/limits.ts';
import { listOf } from '../model/words.ts';
import { FORMAT_FILES } from '../report/index.ts';
import { type ExportFormat, FORMATS } from '../report/report.ts';
import { describeDiagnostics } from '../report/text.ts';
import { UsageError } from './usage.ts';

const STANDARD_INPUT = 0;
const DESCRIPTORS = { stdout: 1, stderr: 2 } as const;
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
    if (path !== '-') descriptor = fs.openSync(path, 'r');
    const bytes = readWithinLimit(descriptor);
    if (!bytes) throw new UsageError(`${path}: ${TOO_LARGE}`);
    return bytes;
  } catch (error) {
    throw error instanceof UsageError ? error : new UsageError(`Cannot read ${path}: ${causeOf(error)}.`);
  } finally {
    if (descriptor !== STANDARD_INPUT) fs.closeSync(descriptor);
  }
}

/** A pipe has no size to ask for, so the bytes are counted as they come. */
function readWithinLimit(descriptor: number): Uint8Array | undefined {
  const { size } = fs.fstatSync(descriptor);
  const chunks: Buffer[] = [];
  for (let total = 0; Math.max(size, total) <= LIMITS.bytes; ) {
    const chunk = Buffer.allocUnsafe(Math.max(size - total, CHUNK_BYTES));
    const count = fs.readSync(descriptor, chunk);
    if (count === 0) return Buffer.concat(chunks);
    chunks.push(chunk.subarray(0, count));
    total += count;
  }
  return undefined;
}

const ENDINGS = [...FORMATS, 'xlsx' as const, 'zip' as const].map(
  (format) => [extname(FORMAT_FILES[format].name), format] as const,
);
const FORMAT_BY_ENDING = new Map<string, ExportFormat>([...ENDINGS, ['.htm', 'html'], ['.ical', 'ics']]);

/** Endings that promise something else than text. Any other, such as `.out` or none, may hold text. */
const FOREIGN_ENDING =
  /^\.(pdf|docx?|xls[xmb]?|pptx?|od[stp]|rtf|pages|numbers|png|jpe?g|gif|svg|webp|zip|gz|xml|ya?ml|tsv)$/i;

/** Why a folder or a mount may refuse a new file or a rename, while the file itself can be written. */
const CANNOT_RENAME = new Set(['EACCES', 'EPERM', 'EROFS', 'EBUSY']);

export function hasForeignEnding(path: string): boolean {
  return FOREIGN_ENDING.test(extname(path));
}

/** `--output week.csv` needs no `--format`. Refuses an ending whose format we do not write. */
export function formatNamedBy(output: string | undefined): ExportFormat | undefined {
  const format = FORMAT_BY_ENDING.get(extname(output ?? '').toLowerCase());
  if (format || output === undefined || !hasForeignEnding(output)) return format;
  const endings = listOf(
    ENDINGS.map(([ending]) => ending),
    'or',
  );
  throw new UsageError(`pitchplan writes no ${extname(output)} files. End the name in ${endings}, or give --format.`);
}

/** Refuses an `--output` that cannot be written, or that is one of the inputs. */
export function checkOutput(output: string | undefined, inputs: readonly string[]): void {
  if (output === undefined) return;
  checkWritable(output);
  const source = inputs.find((path) => isSameFile(output, path));
  if (source) throw new UsageError(`--output would overwrite the input, ${source}.`);
}

/** Refuses to fill a terminal with bytes. */
export function checkPrintable(format: ExportFormat, output: string | undefined): void {
  if ((format === 'xlsx' || format === 'zip') && output === undefined && isTerminal('stdout')) {
    throw new UsageError(`The format ${format} is no text. Name a file for it: --output ${FORMAT_FILES[format].name}`);
  }
}

/** Refuses an output path that is bound to fail, before a long search is spent on it. */
export function checkWritable(path: string): void {
  try {
    const existing = fs.statSync(path, { throwIfNoEntry: false });
    if (existing?.isDirectory()) throw Object.assign(new Error(), { code: 'EISDIR' });
    fs.accessSync(existing ? path : dirname(path), fs.constants.W_OK);
  } catch (error) {
    throw new UsageError(`Cannot write ${path}: ${causeOf(error)}.`);
  }
}

export function isSameFile(a: string, b: string): boolean {
  const [first, second] = [a, b].map((path) => fs.statSync(path, { throwIfNoEntry: false, bigint: true }));
  return first !== undefined && first.dev === second?.dev && first.ino === second.ino;
}

/** A pipe, a terminal or a name such as /dev/stdout, which holds nothing to lose and cannot be renamed onto. */
export function isStream(path: string): boolean {
  return (
    /^\/dev\/(std(out|err)|fd\/\d+)$/.test(path) || fs.statSync(path, { throwIfNoEntry: false })?.isFile() === false
  );
}

function isTerminal(stream: keyof typeof DESCRIPTORS): boolean {
  return fs.fstatSync(DESCRIPTORS[stream]).isCharacterDevice() && process[stream].isTTY;
}

/** Only a terminal gets Node's stream. Setting that up for a pipe takes a twentieth of the time that a city needs. */
export function printTo(stream: keyof typeof DESCRIPTORS, content: string | Uint8Array): void {
  if (isTerminal(stream)) return void process[stream].write(content);
  for (let rest = Buffer.from(content); rest.length > 0; ) {
    try {
      rest = rest.subarray(fs.writeSync(DESCRIPTORS[stream], rest));
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      // A reader that has seen enough, such as head, is no fault. One that is slow is waited for.
      if (code === 'EPIPE' || code === 'EOF') return;
      if (code !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

/** Writes to the file, or to standard output. If the file fails after all, the text goes there so as not to be lost. */
export function writeOutput(content: string | Uint8Array, path?: string): void {
  try {
    if (path === undefined) printTo('stdout', content);
    else if (isStream(path)) fs.writeFileSync(path, content);
    else replaceFile(path, content);
  } catch (error) {
    if (path === undefined) throw error;
    printTo('stdout', content);
    throw new UsageError(`Cannot write ${path}: ${causeOf(error)}. The result went to standard output instead.`);
  }
}

/** Replaces the line that follows a run on a terminal. Elsewhere it prints nothing. */
export function showStatus(text: string): void {
  if (!isTerminal('stderr') || process.env.TERM === 'dumb') return;
  // A line that wrapped could not be cleared.
  printTo('stderr', `\r\x1b[K${text.slice(0, (process.stderr.columns || 80) - 1)}`);
}

/** For what is amiss in the call, and not in the league. */
export function warn(messages: readonly string[]): void {
  const diagnostics = messages.map((message) => ({ message }));
  printTo('stderr', describeDiagnostics('warning', diagnostics));
}

/** Writes a failure as JSON, which programs expect at `path`. Gives the name under which the old schedule is kept. */
export function writeFailure(json: string, path: string): string | undefined {
  const ending = extname(path);
  const beside = `${path.slice(0, path.length - ending.length)}.previous${ending}`;
  let old: Buffer | undefined;
  try {
    old = scheduleAt(path);
    if (old) replaceFile(beside, old, fs.statSync(path));
  } catch (error) {
    printTo('stdout', json);
    throw new UsageError(`Cannot keep ${path} as ${beside}: ${causeOf(error)}. The result went to standard output.`);
  }
  writeOutput(json, path);
  return old && beside;
}

/** Whatever the file holds, unless that is nothing or an earlier failure, which must not displace the kept schedule. */
function scheduleAt(path: string): Buffer | undefined {
  if (!fs.existsSync(path)) return undefined;
  const content = fs.readFileSync(path);
  try {
    const { status, assignments } = JSON.parse(String(content));
    return status && !assignments ? undefined : content;
  } catch {
    return content.length > 0 ? content : undefined;
  }
}

/** Writes beside the file and renames, so that neither a reader nor a full disk ever meets half a schedule. */
function replaceFile(
  path: string,
  content: string | Uint8Array,
  like = fs.statSync(path, { throwIfNoEntry: false }),
): void {
  // A link stays a link. One that leads nowhere yet has nothing to lose, so it is simply written through.
  const target = fs.existsSync(path) ? fs.realpathSync(path) : path;
  const draft = join(dirname(target), `.pitchplan-${process.pid}-${Date.now()}.tmp`);
  try {
    if (fs.lstatSync(target, { throwIfNoEntry: false })?.isSymbolicLink()) {
      fs.writeFileSync(target, content);
      return;
    }
    fs.writeFileSync(draft, content, { flag: 'wx', flush: true, mode: like?.mode });
    if (like) takeAccessOf(like, draft);
    fs.renameSync(draft, target);
  } catch (error) {
    if (fs.existsSync(draft)) fs.rmSync(draft);
    if (!CANNOT_RENAME.has((error as NodeJS.ErrnoException).code ?? '')) throw error;
    fs.writeFileSync(target, content);
  }
}

/** Whoever could read the old file, such as a web server, must be able to read the new one. */
function takeAccessOf({ mode, uid, gid }: fs.Stats, path: string): void {
  try {
    fs.chmodSync(path, mode);
    // Only root may give a file away, but an owner may hand it to another of their groups.
    fs.chownSync(path, process.getuid?.() === 0 ? uid : -1, gid);
  } catch {
    // Some disks know no owners or modes.
  }
}
