// A checkpoint's bytes, little-endian:
//   "PPCK" | SHA-256 of all that follows | u32 format version | u32 length of the JSON | JSON | the typed arrays
// In the JSON, an object with the key "$" stands for a value that JSON cannot hold.
import { concatBytes } from '@noble/hashes/utils.js';
import { bytesOf, compareBytes, sha256Of } from '../input/bytes.ts';

export const CHECKPOINT_FORMAT_VERSION = 2;

const MAGIC = bytesOf('PPCK');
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

  const json = bytesOf(JSON.stringify(flatten(tree)));
  const bytes = concatBytes(MAGIC, new Uint8Array(JSON_AT - DIGEST_AT), json, ...arrays);
  const view = new DataView(bytes.buffer);
  view.setUint32(VERSION_AT, CHECKPOINT_FORMAT_VERSION, true);
  view.setUint32(JSON_LENGTH_AT, json.length, true);
  bytes.set(sha256Of(bytes.subarray(VERSION_AT)), DIGEST_AT);
  return bytes;
}

/** Undefined unless every byte is as it was written. */
export function decodeCheckpoint(bytes: Uint8Array): unknown {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const isWhole =
    bytes.length >= JSON_AT &&
    compareBytes(MAGIC, bytes.subarray(0, DIGEST_AT)) === 0 &&
    compareBytes(sha256Of(bytes.subarray(VERSION_AT)), bytes.subarray(DIGEST_AT, VERSION_AT)) === 0;
  if (!isWhole) return undefined;
  const version = view.getUint32(VERSION_AT, true);
  if (version > CHECKPOINT_FORMAT_VERSION) {
    throw new Error(`The checkpoint has format version ${version}, which needs a newer pitchplan`);
  }

  const arraysAt = JSON_AT + view.getUint32(JSON_LENGTH_AT, true);
  return JSON.parse(new TextDecoder().decode(bytes.subarray(JSON_AT, arraysAt)), (_, value) => {
    if (typeof value !== 'object' || value === null || !('$' in value)) return value;
    const standIn = value as StandIn;
    if (standIn.$ === 'number') return Number(standIn.text);
    if (standIn.$ === 'object') return Object.fromEntries(standIn.entries);
    // Copied, because a typed array must start on a multiple of its element size.
    const copy = new Uint8Array(bytes.subarray(arraysAt + standIn.at, arraysAt + standIn.at + standIn.bytes));
    return new ARRAY_TYPES[standIn.$](copy.buffer);
  });
}
