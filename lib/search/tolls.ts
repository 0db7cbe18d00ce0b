// All in temperatures, so that they follow the league's own scale.
/** How fast a slot's price rises while it is overfull, and falls while it has room. */
const STEP = 0.05;
/** A slot that is exactly full still gets cheaper, slowly, so that its price stays at the margin. */
const STEP_WHEN_FULL = STEP * 0.2;
/** A price that keeps going one way gathers speed, which lets it cross orders of magnitude. */
const ACCELERATION = 1.05;
/** Each further event pays this much more than the last. */
const SLOPE = 0.3;
/** The extra for going over the maximum at all. */
const WALL = 1;

/**
 * Lets the annealer overfill slots at a price. Each slot's price rises until demand meets its maximum, so it comes
 * to say what a place there is worth: a Lagrange multiplier. Events can then be moved, and whole groups compared,
 * one at a time, without finding whom to push out of a full slot.
 */
export class Tolls {
  /** By slot. */
  readonly prices: Float64Array;
  /** By slot: what one more event would pay, and what the last one in pays. */
  readonly onEntering: Float64Array;
  readonly onStaying: Float64Array;
  /** Tolls paid on entering, less those refunded on leaving. Only differences in it mean anything. */
  paid = 0.5;
  /** How many events are over a maximum. */
  excess = 0;
  /** Whether a full slot takes one more. */
  areOpen = false;
  private readonly capacity: Int32Array;
  private readonly load: Int32Array;
  private readonly momentum: Float64Array;
  private slope = 0.5;
  private wall = 0.5;

  constructor(capacity: Int32Array, load: Int32Array) {
    this.capacity = capacity;
    this.load = load;
    this.prices = new Float64Array(capacity.length);
    this.onEntering = new Float64Array(capacity.length);
    this.onStaying = new Float64Array(capacity.length);
    this.momentum = new Float64Array(capacity.length);
    this.close();
  }

  /** What all the placed events pay once the tolls are flat. Unlike `paid`, it compares across schedules. */
  get rent(): number {
    return this.prices.reduce((sum, price, slot) => sum + price * this.load[slot], 0);
  }

  /** Starts from prices learned earlier. */
  open(prices: Float64Array): void {
    this.areOpen = true;
    this.prices.set(prices);
    this.momentum.fill(0);
    this.paid = 0;
  }

  /** From now on a full slot takes no more, and nothing is charged. */
  close(): void {
    this.areOpen = false;
    this.prices.fill(0);
    this.paid = 0;
    this.shape(0, 0);
  }

  /** Moves each price toward the one at which its slot is just full. */
  adapt(temperature: number): void {
    const { prices, momentum } = this;
    for (let slot = 0; slot < prices.length; slot++) {
      const direction = Math.sign(this.load[slot] - this.capacity[slot]);
      const keepsGoing = direction * momentum[slot] > 0 && prices[slot] > 0;
      momentum[slot] = keepsGoing ? momentum[slot] * ACCELERATION : direction;
      const step = direction === 0 ? -STEP_WHEN_FULL : STEP * momentum[slot];
      prices[slot] = Math.max(0, prices[slot] + step * temperature);
    }
    this.shape(SLOPE * temperature, WALL * temperature);
  }

  /** Charges each slot's price alone, whatever its load, so that moves in different places do not bear on each other. */
  flatten(): void {
    this.shape(0, 0);
  }

  /** Once closed: offers a reward for leaving a slot that is still overfull. */
  reward(amount: number): void {
    for (let slot = 0; slot < this.prices.length; slot++)
      this.prices[slot] = this.load[slot] > this.capacity[slot] ? amount : 0;
    this.shape(0, 0);
  }

  /** Call after the slot's load has risen by one. */
  enter(slot: number): void {
    this.paid += this.onEntering[slot];
    if (this.load[slot] > this.capacity[slot]) this.excess++;
    this.onStaying[slot] = this.onEntering[slot];
    this.onEntering[slot] = this.tollFor(slot, this.load[slot] + 1);
  }

  /** Call after the slot's load has fallen by one. */
  leave(slot: number): void {
    this.paid -= this.onStaying[slot];
    if (this.load[slot] >= this.capacity[slot]) this.excess--;
    this.onEntering[slot] = this.onStaying[slot];
    this.onStaying[slot] = this.tollFor(slot, this.load[slot]);
  }

  /** Call after the loads were set to nothing. */
  empty(): void {
    this.excess = 0;
    this.shape(this.slope, this.wall);
  }

  private shape(slope: number, wall: number): void {
    this.slope = slope;
    this.wall = wall;
    for (let slot = 0; slot < this.prices.length; slot++) {
      this.onEntering[slot] = this.tollFor(slot, this.load[slot] + 1);
      this.onStaying[slot] = this.tollFor(slot, this.load[slot]);
    }
  }

  /** What the slot's `nth` event pays. */
  private tollFor(slot: number, nth: number): number {
    const over = nth - this.capacity[slot];
    const toll = this.prices[slot] + this.slope * (over - 1);
    if (over > 0) return toll + this.wall;
    return this.areOpen && toll > 0 ? toll : 0;
  }
}
