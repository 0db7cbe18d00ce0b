import type { Columns } from './columns.ts';
/** How a bound's work is steered from outside. The incumbent only ever ends it early. */
export interface BoundControls {
  /** The penalty of the best schedule so far; infinite while there is none. */
  incumbent(): number;
  shouldStop(): boolean;
  /** Told of each better bound. */
  onBound?(bound: number): void;
}

/** The best bound so far, and whether a better one is still worth having. It counts in the unit of `Columns`. */
export class BoundTracker {
  bound = 0;
  private readonly columns: Columns;
  private readonly controls: BoundControls;

  constructor(columns: Columns, controls: BoundControls) {
    this.columns = columns;
    this.controls = controls;
  }

  get penalty(): number {
    return this.bound * this.columns.unit;
  }

  get incumbent(): number {
    return this.controls.incumbent() / this.columns.unit;
  }

  get isOver(): boolean {
    return this.bound >= Math.min(this.incumbent, this.columns.worst) || this.controls.shouldStop();
  }

  /** Takes in a proven bound. Penalties are whole numbers of units, so it is rounded up. */
  raise(value: number): void {
    // Only a model with no schedule has bounds above its worst penalty, and then they grow without end.
    const bound = Math.min(Math.ceil(value), this.columns.worst);
    if (!(bound > this.bound)) return;
    this.bound = bound;
    this.controls.onBound?.(this.penalty);
  }
}
