import { MULTIPLIERS } from '../parameters.ts';
/**
 * Lagrangian relaxation of the maximums. While they are relaxed, a resource may be overfilled and each event in it is
 * charged a multiplier, which subgradient steps move until the resource is just full. An event can then be moved
 * without finding another to push out.
 */
export class CapacityMultipliers {
  isRelaxed = false;
  /** By resource. */
  private readonly values: Float64Array;
  private readonly maximum: Int32Array;
  private readonly load: Int32Array;
  private readonly momentum: Float64Array;
  private readonly onChange: () => void;
  private slope = 0;
  private surcharge = 0;

  constructor(maximum: Int32Array, load: Int32Array, onChange: () => void) {
    this.maximum = maximum;
    this.load = load;
    this.onChange = onChange;
    this.values = new Float64Array(maximum.length);
    this.momentum = new Float64Array(maximum.length);
  }

  /** What all the placed events are charged once the charges are linear. */
  get total(): number {
    return this.values.reduce((sum, value, resource) => sum + value * this.load[resource], 0);
  }

  /** What the resource's `nth` event is charged. */
  charge(resource: number, nth: number): number {
    const over = nth - this.maximum[resource];
    const charge = this.values[resource] + this.slope * (over - 1);
    if (over > 0) return charge + this.surcharge;
    return this.isRelaxed && charge > 0 ? charge : 0;
  }

  relax(): void {
    this.isRelaxed = true;
    this.values.fill(0);
    this.momentum.fill(0);
    this.linearise();
  }

  /** From now on a full resource takes no more. An event that leaves an overfull one gains `reward`. */
  enforce(reward = 0): void {
    this.isRelaxed = false;
    for (let resource = 0; resource < this.values.length; resource++) {
      this.values[resource] = this.load[resource] > this.maximum[resource] ? reward : 0;
    }
    this.linearise();
  }

  /** One subgradient step. */
  adapt(temperature: number): void {
    const { values, momentum } = this;
    for (let resource = 0; resource < values.length; resource++) {
      const direction = Math.sign(this.load[resource] - this.maximum[resource]);
      const keepsGoing = direction * momentum[resource] > 0 && values[resource] > 0;
      momentum[resource] = keepsGoing ? momentum[resource] * MULTIPLIERS.acceleration : direction;
      values[resource] = Math.max(0, values[resource] + MULTIPLIERS.step * momentum[resource] * temperature);
    }
    this.slope = MULTIPLIERS.slope * temperature;
    this.surcharge = MULTIPLIERS.surcharge * temperature;
    this.onChange();
  }

  /** Charges the multiplier alone, whatever the load, so that moves in different places have no effect on each other. */
  linearise(): void {
    this.slope = 0;
    this.surcharge = 0;
    this.onChange();
  }
}
