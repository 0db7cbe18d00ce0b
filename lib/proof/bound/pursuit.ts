import type { Choices } from './choices.ts';

export interface PursuitOptions {
  readonly shouldStop: () => boolean;
  /** The penalty of the best schedule so far; infinite while there is none. It only ever ends the work early. */
  readonly incumbent: () => number;
  /** Told of each better bound. */
  readonly onBound?: (bound: number) => void;
}

/** The best bound so far, and whether a better one is still worth having. It counts in the units of `Choices`. */
export class Pursuit {
  bound = 0;
  private readonly unit: number;
  private readonly options: PursuitOptions;

  constructor({ unit }: Choices, options: PursuitOptions) {
    this.unit = unit;
    this.options = options;
  }

  get penalty(): number {
    return this.bound * this.unit;
  }

  get incumbent(): number {
    return this.options.incumbent() / this.unit;
  }

  get isOver(): boolean {
    return this.bound >= this.incumbent || this.options.shouldStop();
  }

  /** Takes in a proven bound. Penalties are whole numbers of units, so it is rounded up. */
  raise(value: number): void {
    if (!(value > this.bound) || !Number.isFinite(value)) return;
    this.bound = Math.ceil(value);
    this.options.onBound?.(this.penalty);
  }
}
