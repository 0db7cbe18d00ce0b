import { createHash } from 'node:crypto';
import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { newIsland } from '../../lib/search/island.ts';
import { decodeCheckpoint, encodeCheckpoint } from '../../lib/service/codec.ts';
import { ISLAND_FORMAT } from '../../lib/service/formats.ts';

const { tree } = fc.letrec((tie) => ({
  tree: fc.oneof(
    { depthSize: 'small' },
    fc.oneof(
      fc.boolean(),
      fc.string({ unit: 'binary' }),
      fc.constant(null),
      fc.double().filter((n) => !Object.is(n, -0)),
    ),
    fc.oneof(fc.int8Array(), fc.uint16Array(), fc.int32Array(), fc.uint32Array(), fc.float64Array()),
    fc.array(tie('tree'), { maxLength: 4 }),
    fc.dictionary(fc.constantFrom('$', 'at', 'entries', 'best'), tie('tree'), { noNullPrototype: true }),
  ),
}));

describe('a checkpoint', () => {
  it('gives back any tree of JSON values, numbers and typed arrays', async () => {
    await fc.assert(
      fc.property(tree, (value) => void expect(decodeCheckpoint(encodeCheckpoint(value))).toEqual(value)),
      { seed: 1, numRuns: 300 },
    );
  });

  it('holds only the viewed part of a shared buffer', () => {
    const view = Int32Array.of(1, 2, 3, 4).subarray(1, 3);
    expect(decodeCheckpoint(encodeCheckpoint({ view }))).toEqual({ view: Int32Array.of(2, 3) });
  });

  it('refuses a value that would not come back', () => {
    expect(() => encodeCheckpoint({ seen: new Set([1]) })).toThrow('cannot hold a Set');
  });

  it('is found damaged by a change to any byte, and by any loss of its end', () => {
    const bytes = new Uint8Array(encodeCheckpoint({ cost: 3, slots: Int32Array.of(1, 2, 3) }));
    for (let at = 0; at < bytes.length; at++) {
      expect(decodeCheckpoint(bytes.with(at, bytes[at] ^ 4))).toBeUndefined();
      expect(decodeCheckpoint(bytes.subarray(0, at))).toBeUndefined();
    }
  });

  it('from a newer release is refused as such, not overwritten as damaged', () => {
    const bytes = Buffer.from(encodeCheckpoint(1));
    bytes.writeUInt32LE(99, 36);
    createHash('sha256').update(bytes.subarray(36)).digest().copy(bytes, 4);
    expect(() => decodeCheckpoint(bytes)).toThrow('format version 99');
  });
});

it("keeps a placement past 65,535, which a large club's schedule has", () => {
  const island = { ...newIsland({ seed: 1 }, 0), members: [{ schedule: Int32Array.of(3, 70_000), cost: 1 }] };
  expect(ISLAND_FORMAT.read(decodeCheckpoint(encodeCheckpoint(ISLAND_FORMAT.write(island))))).toEqual(island);
});
