/**
 * What the pool tells its threads while they are busy and cannot take a message. A page from disk gets no shared memory,
 * and there the pool sends them copies.
 */
export class Signals {
  readonly memory: ArrayBufferLike;
  readonly isShared = typeof SharedArrayBuffer !== 'undefined';
  private readonly penalty: BigInt64Array;
  private readonly lastWanted: Int32Array;

  constructor(memory?: ArrayBufferLike) {
    this.memory = memory ?? (this.isShared ? new SharedArrayBuffer(16) : new ArrayBuffer(16));
    this.penalty = new BigInt64Array(this.memory, 0, 1);
    this.lastWanted = new Int32Array(this.memory, 8, 1);
    if (memory) return;
    this.incumbent = Number.MAX_SAFE_INTEGER;
    this.lastWanted[0] = 2 ** 31 - 1;
  }

  /** The lowest penalty so far. */
  get incumbent(): number {
    return Number(Atomics.load(this.penalty, 0));
  }

  set incumbent(penalty: number) {
    Atomics.store(this.penalty, 0, BigInt(penalty));
  }

  isHalted(island = 0): boolean {
    return island > Atomics.load(this.lastWanted, 0);
  }

  /** Halts the islands to the right of this one. */
  haltAfter(island: number): void {
    if (!this.isHalted(island)) Atomics.store(this.lastWanted, 0, island);
  }
}
