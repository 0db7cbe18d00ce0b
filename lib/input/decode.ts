import { numeral } from '../model/words.ts';
import { Refusal } from './diagnostics.ts';
import { LIMITS, TOO_LARGE } from './limits.ts';

const ZIP = 'PK\x03\x04';

/** How files that are handed in by mistake begin, with each byte read as one character. */
const FOREIGN_FORMATS: Readonly<Record<string, readonly string[]>> = {
  'a PDF': ['%PDF-'],
  'a picture': ['\x89PNG', '\xff\xd8\xff', 'GIF87a', 'GIF89a', 'II*\0', 'MM\0*'],
  'an old or password-protected Office document': ['\xd0\xcf\x11\xe0'],
  'rich text (RTF)': ['{\\rtf'],
  'a compressed archive': ['\x1f\x8b', '7z\xbc\xaf', 'Rar!\x1a'],
  'UTF-32 text': ['\xff\xfe\0\0', '\0\0\xfe\xff'],
};

export function isWorkbook(input: Uint8Array | string): input is Uint8Array {
  return typeof input !== 'string' && input.length <= LIMITS.bytes && headOf(input).startsWith(ZIP);
}

/** The lines of a text file in any of the encodings that people save. Throws a `Refusal`. */
export function decodeTextLines(input: Uint8Array | string): string[] {
  if (typeof input === 'string') return splitLines(input);
  if (input.length > LIMITS.bytes) throw new Refusal(TOO_LARGE);
  const head = headOf(input);
  if (head.startsWith(ZIP)) throw new Refusal('This file is a workbook or an archive; save it as text or CSV.');
  for (const [format, signatures] of Object.entries(FOREIGN_FORMATS)) {
    if (signatures.some((signature) => head.startsWith(signature))) throw unreadable(format);
  }
  return splitLines(decodeText(input));
}

/** Throws a `Refusal` for text that is empty, too large or not text after all. */
function splitLines(text: string): string[] {
  if (text.length > LIMITS.bytes) throw new Refusal(TOO_LARGE);
  let end = text.length;
  // Old editors end a file with Ctrl-Z, and some copy tools pad it with zeros.
  while (end > 0 && (text[end - 1] === '\x1a' || text[end - 1] === '\0')) end--;
  const body = withoutPastedMarks(text.slice(text.startsWith('\ufeff') ? 1 : 0, end));
  if (end === 0 && text.length > 1) throw unreadable('not text');
  const hasZero = body.includes('\0');
  if (hasZero && !/(?:games|practices|slots|teams) ?:/i.test(body)) throw unreadable('not text');
  if (!/\S/.test(body)) throw new Refusal('The file is empty.');
  const lineEnd = /[\r\x85\u2028\u2029]/.test(body) ? /\r\n|[\n\r\x85\u2028\u2029]/ : '\n';
  const lines = body.split(lineEnd, LIMITS.lines + 2);
  if (lines.at(-1) === '' && lines.length <= LIMITS.lines + 1) lines.pop();
  if (lines.length > LIMITS.lines) {
    throw new Refusal(`The file has more than the limit of ${numeral(LIMITS.lines)} lines.`);
  }
  if (hasZero) {
    const line = lines.findIndex((candidate) => candidate.includes('\0')) + 1;
    throw new Refusal('This line holds a zero byte: the file is damaged, or joins text in two encodings.', line);
  }
  return lines;
}

/** A terminal's colour codes and the fence around a Markdown block come along when text is copied. */
function withoutPastedMarks(text: string): string {
  // biome-ignore lint/suspicious/noControlCharactersInRegex: finding them is the point
  const plain = text.includes('\x1b') ? text.replace(/\x1b\[[\d;]{0,20}m/g, '') : text;
  return plain.includes('```') ? plain.replace(/^```\w*[ \t]*$/gm, '') : plain;
}

function headOf(bytes: Uint8Array): string {
  return String.fromCharCode(...bytes.subarray(0, 8));
}

function unreadable(format: string): Refusal {
  return new Refusal(`This file is ${format}, and only plain text, CSV and .xlsx can be read.`);
}

function decodeText(bytes: Uint8Array): string {
  const utf16 = utf16Order(bytes);
  if (utf16) return new TextDecoder(utf16).decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return decodeLegacy(bytes);
  }
}

/** By its mark, or else by the zero that is the upper half of most characters in a league file. */
function utf16Order(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const sample = bytes.subarray(0, 2048);
  if (!sample.includes(0)) return undefined;
  const zeros = [0, 0];
  sample.forEach((byte, at) => {
    if (byte === 0) zeros[at % 2]++;
  });
  const [even, odd] = zeros;
  if (Math.abs(odd - even) < sample.length / 8) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

/**
 * Windows-1252, but for lines that are mostly UTF-8: a file that two editors have touched holds both, and its names
 * must still match.
 */
function decodeLegacy(bytes: Uint8Array): string {
  const utf8 = new TextDecoder('utf-8');
  const windows = new TextDecoder('windows-1252');
  // Without `stream`, some versions of Node decode this as Latin-1, which lacks the curly quotes and the ligature oe.
  const decodeWindows = (part: Uint8Array): string => windows.decode(part, { stream: true });
  const parts: string[] = [];
  let done = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? 3 : 0;
  for (let start = done, end = done; start < bytes.length && parts.length < 2 * LIMITS.lines; start = ++end) {
    let hasPair = false;
    for (; end < bytes.length && bytes[end] !== 0x0a && bytes[end] !== 0x0d; end++) {
      hasPair ||= bytes[end] >= 0xc2 && (bytes[end + 1] & 0xc0) === 0x80;
    }
    const line = hasPair && end - start <= 4 * LIMITS.lineLength ? utf8.decode(bytes.subarray(start, end)) : '';
    if (!isMostlySound(line)) continue;
    parts.push(decodeWindows(bytes.subarray(done, start)), line);
    done = end;
  }
  return parts.join('') + decodeWindows(bytes.subarray(done));
}

/** Whether more of the characters beyond ASCII were decoded than lost. */
function isMostlySound(line: string): boolean {
  const beyondAscii = line.match(/[\x80-\uffff]/g) ?? [];
  return 2 * beyondAscii.filter((character) => character === '\ufffd').length < beyondAscii.length;
}
