import { MULTIPLIERS } from '../parameters.ts';
import type { Resources } from './compile.ts';

/**
 * Lagrangian relaxation of the resources' limits. While they are relaxed, a resource may be overfilled and each event in
 * it is charged a multiplier, which subgradient steps move until the resource is just full. An event can then be moved
 * without finding another to push out. A minimum that costs too much ever to be broken is relaxed likewise, with a reward.
 */
export class CapacityMultipliers {
  isRelaxed = false;
  private readonly resources: Resources;
  private readonly load: Int32Array;
  private readonly onChange: () => void;
  /** By resource. */
  private readonly charges: Multipliers;
  private readonly rewards: Multipliers;
  private slope = 0;
  private surcharge = 0;
  /** What a firm minimum pays for each event that it lacks, on top of its reward. It never pays more than its true cost. */
  private bonus = Number.POSITIVE_INFINITY;

  constructor(resources: Resources, load: Int32Array, onChange: () => void) {
    this.resources = resources;
    this.load = load;
    this.onChange = onChange;
    this.charges = new Multipliers(load.length);
    this.rewards = new Multipliers(load.length);
  }

  /** What the multipliers add to the true cost, once they are linear. */
  get total(): number {
    const { minimum, shortfallCost, isFirm } = this.resources;
    return this.load.reduce((sum, load, resource) => {
      const waived = isFirm[resource] * shortfallCost[resource] * Math.max(0, minimum[resource] - load);
      return sum + (this.charges.values[resource] - this.rewards.values[resource]) * load - waived;
    }, 0);
  }

  /** Whether some firm minimum is unmet, and still pays less than its true cost. */
  get isShort(): boolean {
    const { minimum, shortfallCost, isFirm } = this.resources;
    return this.load.some(
      (load, resource) => isFirm[resource] && load < minimum[resource] && this.bonus < shortfallCost[resource],
    );
  }

  /** What the resource's `nth` event is charged, less what it saves of a shortfall. */
  priceOfNth(resource: number, nth: number): number {
    const { maximum, minimum, shortfallCost, isFirm } = this.resources;
    const over = nth - maximum[resource];
    const linear = this.charges.values[resource] + this.slope * (over - 1);
    const charge = over > 0 ? linear + this.surcharge : this.isRelaxed && linear > 0 ? linear : 0;
    const under = minimum[resource] - nth;
    if (!isFirm[resource]) return under >= 0 ? charge - shortfallCost[resource] : charge;
    const reward = this.rewards.values[resource] + this.slope * under;
    return charge - (under >= 0 ? Math.min(shortfallCost[resource], reward + this.bonus) : Math.max(0, reward));
  }

  relax(): void {
    this.isRelaxed = true;
    this.charges.clear();
    this.rewards.clear();
    this.linearise();
  }

  /**
   * From now on a full resource takes no more. Given `urge`, an event gains that much by leaving an overfull resource or by
   * entering one that is short. Without it, prices are the true costs.
   */
  enforce(urge?: number): void {
    const { load, charges } = this;
    this.isRelaxed = false;
    for (let resource = 0; resource < load.length; resource++) {
      charges.values[resource] = load[resource] > this.resources.maximum[resource] ? (urge ?? 0) : 0;
    }
    if (urge === undefined) this.rewards.clear();
    this.setShape(0, 0, urge ?? Number.POSITIVE_INFINITY);
  }

  /** One subgradient step. */
  adapt(temperature: number): void {
    const { load } = this;
    const { maximum, minimum, shortfallCost, isFirm } = this.resources;
    for (let resource = 0; resource < load.length; resource++) {
      this.charges.step(resource, load[resource] - maximum[resource], temperature, Number.POSITIVE_INFINITY);
      if (isFirm[resource])
        this.rewards.step(resource, minimum[resource] - load[resource], temperature, shortfallCost[resource]);
    }
    const surcharge = MULTIPLIERS.surcharge * temperature;
    this.setShape(MULTIPLIERS.slope * temperature, surcharge, surcharge);
  }

  /** Charges the multiplier alone, whatever the load, so that moves in different places have no effect on each other. */
  linearise(): void {
    this.setShape(0, 0, 0);
  }

  private setShape(slope: number, surcharge: number, bonus: number): void {
    this.slope = slope;
    this.surcharge = surcharge;
    this.bonus = bonus;
    this.onChange();
  }
}

class Multipliers {
  readonly values: Float64Array;
  private readonly momentum: Float64Array;

  constructor(count: number) {
    this.values = new Float64Array(count);
    this.momentum = new Float64Array(count);
  }

  clear(): void {
    this.values.fill(0);
    this.momentum.fill(0);
  }

  step(resource: number, excess: number, temperature: number, most: number): void {
    const { values, momentum } = this;
    const direction = Math.sign(excess);
    const keepsGoing = direction * momentum[resource] > 0 && values[resource] > 0 && values[resource] < most;
    momentum[resource] = keepsGoing ? momentum[resource] * MULTIPLIERS.acceleration : direction;
    values[resource] = Math.min(
      most,
      Math.max(0, values[resource] + MULTIPLIERS.step * momentum[resource] * temperature),
    );
  }
}
