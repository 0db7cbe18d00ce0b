/** A generator's whole state, as a checkpoint stores it. */
export type RandomState = readonly [number, number, number, number];

const TWO_TO_THE_32 = 4_294_967_296;

/** A seeded generator (Chris Doty-Humphrey's sfc32). Integer arithmetic alone, so every machine draws the same numbers. */
export class Random {
  private a = 0;
  private b = 0;
  private c = 0;
  private counter = 0;

  /** Each `stream` of a seed is a sequence of its own. */
  constructor(seed: number, stream = 0) {
    this.restore([seed | 0, Math.floor(seed / TWO_TO_THE_32) | 0, stream | 0, 1]);
    // Neighbouring seeds start out alike; a few draws part them.
    for (let draw = 0; draw < 16; draw++) this.bits();
  }

  save(): RandomState {
    return [this.a, this.b, this.c, this.counter];
  }

  restore(state: RandomState): void {
    this.a = state[0] | 0;
    this.b = state[1] | 0;
    this.c = state[2] | 0;
    this.counter = state[3] | 0;
  }

  /** 32 random bits, as a signed integer. */
  bits(): number {
    const drawn = (this.a + this.b + this.counter) | 0;
    this.counter = (this.counter + 1) | 0;
    this.a = this.b ^ (this.b >>> 9);
    this.b = (this.c + (this.c << 3)) | 0;
    this.c = (((this.c << 21) | (this.c >>> 11)) + drawn) | 0;
    return drawn;
  }

  /** From 0 up to, but not including, 1. */
  fraction(): number {
    return (this.bits() >>> 0) * (1 / TWO_TO_THE_32);
  }

  /** A whole number from 0 up to, but not including, `bound`. */
  below(bound: number): number {
    return (this.fraction() * bound) | 0;
  }

  shuffle<Items extends { length: number; [index: number]: unknown }>(items: Items): Items {
    for (let last = items.length - 1; last > 0; last--) {
      const other = this.below(last + 1);
      const item = items[last];
      items[last] = items[other];
      items[other] = item;
    }
    return items;
  }
}

/**
 * Draws of -ln(u). Metropolis accepts a rise below the temperature times such a draw, so a move knows its threshold
 * before it is priced. Single precision hides any last-digit difference between two machines' logarithms.
 */
const EXPONENTIAL_DRAWS = new Float32Array(1024).map((_, at) => -Math.log((at + 0.5) / 1024));

/** Uses the lowest 10 of the bits. */
export function exponentialDraw(bits: number): number {
  return EXPONENTIAL_DRAWS[bits & 1023];
}
