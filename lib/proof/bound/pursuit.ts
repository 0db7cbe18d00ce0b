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
  private readonly worst: number;
  private readonly options: PursuitOptions;

  constructor({ unit, worst }: Choices, options: PursuitOptions) {
    this.unit = unit;
    this.worst = worst;
    this.options = options;
  }

  get penalty(): number {
    return this.bound * this.unit;
  }

  get incumbent(): number {
    return this.options.incumbent() / this.unit;
  }

  get isOver(): boolean {
    return this.bound >= Math.min(this.incumbent, this.worst) || this.options.shouldStop();
  }

  /** Takes in a proven bound. Penalties are whole numbers of units, so it is rounded up. */
  raise(value: number): void {
    // Only a league with no schedule has bounds above its worst penalty, and then they grow without end.
    const bound = Math.min(Math.ceil(value), this.worst);
    if (!(bound > this.bound)) return;
    this.bound = bound;
    this.options.onBound?.(this.penalty);
  }
}
