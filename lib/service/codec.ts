// A checkpoint's bytes, little-endian:
//   "PPCK" | SHA-256 of all that follows | u32 format version | u32 length of the JSON | JSON | the typed arrays
// In the JSON, an object with the key "$" stands for a value that JSON cannot hold.
import { createHash } from 'node:crypto';

export const CHECKPOINT_FORMAT_VERSION = 1;

const MAGIC = Buffer.from('PPCK');
const DIGEST_AT = MAGIC.length;
const VERSION_AT = DIGEST_AT + 32;
const JSON_LENGTH_AT = VERSION_AT + 4;
const JSON_AT = JSON_LENGTH_AT + 4;

const ARRAY_TYPES = {
  Int8Array,
  Uint8Array,
  Int16Array,
  Uint16Array,
  Int32Array,
  Uint32Array,
  Float32Array,
  Float64Array,
};

type StandIn =
  | { $: 'number'; text: string }
  | { $: 'object'; entries: [string, unknown][] }
  | { $: keyof typeof ARRAY_TYPES; at: number; bytes: number };

export class DamagedCheckpoint extends Error {
  override readonly name = 'DamagedCheckpoint';
}

/** Encodes a tree of JSON values, typed arrays and any numbers. Fields that are undefined are left out. */
export function encodeCheckpoint(tree: unknown): Uint8Array {
  const arrays: Uint8Array[] = [];
  let arrayBytes = 0;
  const flatten = (value: unknown): unknown => {
    if (typeof value === 'number' && !Number.isFinite(value)) return { $: 'number', text: String(value) };
    if (typeof value !== 'object' || value === null) return value;
    if (Array.isArray(value)) return value.map(flatten);
    const type = Object.prototype.toString.call(value).slice('[object '.length, -1);
    if (ArrayBuffer.isView(value) && type in ARRAY_TYPES) {
      arrays.push(new Uint8Array(value.buffer, value.byteOffset, value.byteLength));
      arrayBytes += value.byteLength;
      return { $: type, at: arrayBytes - value.byteLength, bytes: value.byteLength };
    }
    if (type !== 'Object') throw new TypeError(`A checkpoint cannot hold a ${type}`);
    const entries = Object.entries(value).flatMap(([key, field]) =>
      field === undefined ? [] : [[key, flatten(field)]],
    );
    return '$' in value ? { $: 'object', entries } : Object.fromEntries(entries);
  };

  const json = Buffer.from(JSON.stringify(flatten(tree)));
  const bytes = Buffer.concat([MAGIC, Buffer.alloc(JSON_AT - DIGEST_AT), json, ...arrays]);
  bytes.writeUInt32LE(CHECKPOINT_FORMAT_VERSION, VERSION_AT);
  bytes.writeUInt32LE(json.length, JSON_LENGTH_AT);
  checksumOf(bytes).copy(bytes, DIGEST_AT);
  return bytes;
}

/** Throws `DamagedCheckpoint` unless every byte is as it was written. */
export function decodeCheckpoint(stored: Uint8Array): unknown {
  const bytes = Buffer.from(stored.buffer, stored.byteOffset, stored.byteLength);
  const isWhole =
    bytes.length >= JSON_AT &&
    MAGIC.equals(bytes.subarray(0, DIGEST_AT)) &&
    checksumOf(bytes).equals(bytes.subarray(DIGEST_AT, VERSION_AT));
  if (!isWhole) throw new DamagedCheckpoint('The checkpoint does not match its checksum');
  const version = bytes.readUInt32LE(VERSION_AT);
  if (version > CHECKPOINT_FORMAT_VERSION) {
    throw new Error(`The checkpoint has format version ${version}, which needs a newer pitchplan`);
  }

  const arraysAt = JSON_AT + bytes.readUInt32LE(JSON_LENGTH_AT);
  return JSON.parse(bytes.toString('utf8', JSON_AT, arraysAt), (_, value) => {
    if (typeof value !== 'object' || value === null || !('$' in value)) return value;
    const standIn = value as StandIn;
    if (standIn.$ === 'number') return Number(standIn.text);
    if (standIn.$ === 'object') return Object.fromEntries(standIn.entries);
    // Copied, because a typed array must start on a multiple of its element size.
    const copy = new Uint8Array(bytes.subarray(arraysAt + standIn.at, arraysAt + standIn.at + standIn.bytes));
    return new ARRAY_TYPES[standIn.$](copy.buffer);
  });
}

function checksumOf(bytes: Buffer): Buffer {
  return createHash('sha256').update(bytes.subarray(VERSION_AT)).digest();
}
