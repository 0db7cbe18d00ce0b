import type { Choices, Column } from './choices.ts';
import { type Row, slotRows } from './rows.ts';
import { Separator } from './separation.ts';

/** What a relaxation needs to carry on from an earlier point. */
export interface Snapshot {
  readonly shares: Float64Array;
  readonly prices: readonly number[];
}

const STEPS_A_ROUND = 10;
/** Prices are multiples of one part in at most this many. */
const FINEST_GRID = 2 ** 20;
/** How many times the worst penalty the terms of a bound may add up to before the grid is too fine for them. */
const HEADROOM = 1024;

/**
 * The league as a linear programme, in which an event may be shared among slots, solved by the primal-dual hybrid
 * gradient method. Each row has a price. Whatever the prices, the cost of every event's cheapest slot with those
 * prices added, less what the rows' limits are worth, is a lower bound (Lagrangian duality). So the method need not
 * converge, or even behave, for its bounds to be true.
 *
 * Prices lie on a binary grid that is coarse enough for every sum in a bound to be exact in floating point.
 */
export class Relaxation {
  /** By column, how much of its event is there. */
  readonly shares: Float64Array;
  /** By column, its cost with the present prices. */
  readonly pricedCosts: Float64Array;
  /** The bound that the present prices give, not rounded. */
  value = Number.NEGATIVE_INFINITY;
  readonly rows: Row[];

  private readonly choices: Choices;
  private readonly separator: Separator;
  private readonly costs: Float64Array;
  /** Where the shares are heading: their last move taken once more. */
  private readonly ahead: Float64Array;
  private readonly prices: number[] = [];
  private readonly priceSteps: number[] = [];
  private readonly shareSteps: Float64Array;
  private readonly rowCounts: Int32Array;
  private readonly contenders: Float64Array;
  private readonly worst: number;
  private readonly grid: number;
  private steps = 0;

  constructor(choices: Choices) {
    const { costs, league } = choices;
    this.choices = choices;
    this.separator = new Separator(choices);
    this.rows = slotRows(choices);
    this.costs = costs.slice();
    this.pricedCosts = costs.slice();
    this.shares = new Float64Array(costs.length);
    this.ahead = new Float64Array(costs.length);
    this.rowCounts = new Int32Array(costs.length);
    this.contenders = new Float64Array(league.slots.length);
    this.worst = choices.worst + 1;
    let grid = FINEST_GRID;
    while (grid > 1 && grid * this.worst * HEADROOM > Number.MAX_SAFE_INTEGER) grid /= 2;
    this.grid = grid;
    // A full step from nowhere shares each event equally among its cheapest slots.
    this.shareSteps = new Float64Array(league.events.length).fill(1);
    this.moveShares();
    this.ahead.set(this.shares);
  }

  /** Steps taken so far: a measure of time that is the same on every machine. */
  get work(): number {
    return this.steps + this.separator.work;
  }

  /**
   * Adds the rows that the shares break, takes some steps, and returns the best bound met on the way.
   * `boldness` is roughly how far a price moves in a step when its row is broken by one event.
   */
  round(boldness: number): number {
    for (const row of this.separator.brokenRows(this.shares)) this.rows.push(row);
    const entries = this.chooseSteps(boldness);
    let best = Number.NEGATIVE_INFINITY;
    for (let step = 0; step < STEPS_A_ROUND; step++) {
      this.value = this.movePrices() + this.moveShares();
      if (this.value > best) best = this.value;
    }
    this.steps += STEPS_A_ROUND * (entries + 4 * this.rows.length + 2 * this.shares.length);
    return best;
  }

  snapshot(): Snapshot {
    return { shares: this.shares.slice(), prices: this.prices.slice() };
  }

  /** Goes back to a snapshot, for the schedules that use none of the closed columns. Each event must keep one. */
  restore({ shares, prices }: Snapshot, closed: Iterable<Column>): void {
    this.shares.set(shares);
    this.ahead.set(shares);
    for (let row = 0; row < this.prices.length; row++) this.prices[row] = prices[row] ?? 0;
    this.costs.set(this.choices.costs);
    for (const column of closed) this.costs[column] = Number.POSITIVE_INFINITY;
  }

  /** Diagonal preconditioning, which counts only the columns in use: most of a long row stays at zero. */
  private chooseSteps(boldness: number): number {
    const { shares, rowCounts, rows } = this;
    const { first } = this.choices;
    const countInUse = (columns: readonly Column[]): number => {
      let inUse = 0;
      for (let at = 0; at < columns.length; at++) {
        rowCounts[columns[at]]++;
        if (shares[columns[at]] > 0) inUse++;
      }
      return inUse;
    };
    rowCounts.fill(0);
    let entries = 0;
    for (let row = 0; row < rows.length; row++) {
      const { plus, minus } = rows[row];
      const inUse = countInUse(plus) + countInUse(minus);
      this.prices[row] ??= 0;
      this.priceSteps[row] = boldness / Math.max(1, Math.min(plus.length + minus.length, 1.5 * inUse + 2));
      entries += plus.length + minus.length;
    }
    for (let event = 0; event < this.shareSteps.length; event++) {
      let most = 1;
      for (let column = first[event]; column < first[event + 1]; column++) {
        if (shares[column] > 0 && rowCounts[column] > most) most = rowCounts[column];
      }
      this.shareSteps[event] = 1 / (most * boldness);
    }
    return entries;
  }

  /** Raises the prices of broken rows and lowers the others. Returns the rows' part of the bound. */
  private movePrices(): number {
    const { ahead, pricedCosts, rows, prices, priceSteps, grid } = this;
    pricedCosts.set(this.costs);
    let part = this.choices.fixedCost;
    let magnitude = this.worst;
    for (let row = 0; row < rows.length; row++) {
      const { plus, minus, limit, rate, escalates } = rows[row];
      let excess = -limit;
      for (let at = 0; at < plus.length; at++) excess += ahead[plus[at]];
      for (let at = 0; at < minus.length; at++) excess -= ahead[minus[at]];
      const wanted = prices[row] + priceSteps[row] * excess;
      prices[row] = 0;
      if (!(wanted > 0)) continue;
      // At a price above k times the rate, it is cheaper to pay for k units of excess than to avoid them.
      const paidFor = escalates ? Math.floor(wanted / (rate + priceSteps[row])) : 0;
      const floor = paidFor > 0 ? paidFor * rate : 0;
      const rise = Math.max(0, Math.min(rate, wanted - floor - paidFor * priceSteps[row]));
      const price = floor + Math.floor(rise * grid) / grid;
      prices[row] = price;
      part += (floor * (paidFor + 1)) / 2 - (limit + paidFor) * price;
      magnitude += price * (plus.length + minus.length + Math.abs(limit) + 2 * paidFor);
      for (let at = 0; at < plus.length; at++) pricedCosts[plus[at]] += price;
      for (let at = 0; at < minus.length; at++) pricedCosts[minus[at]] -= price;
    }
    return magnitude * grid <= Number.MAX_SAFE_INTEGER ? part : Number.NEGATIVE_INFINITY;
  }

  /** Shifts each event toward its cheaper slots. Returns the events' part of the bound. */
  private moveShares(): number {
    let part = 0;
    for (let event = 0; event < this.shareSteps.length; event++) part += this.moveEvent(event);
    return part;
  }

  private moveEvent(event: number): number {
    const { shares, ahead, pricedCosts, contenders } = this;
    const from = this.choices.first[event];
    const to = this.choices.first[event + 1];
    const step = this.shareSteps[event];
    let cheapest = pricedCosts[from];
    for (let column = from + 1; column < to; column++)
      if (pricedCosts[column] < cheapest) cheapest = pricedCosts[column];
    let count = 0;
    for (let column = from; column < to; column++) {
      const wanted = shares[column] - step * (pricedCosts[column] - cheapest);
      ahead[column] = wanted;
      if (wanted > -1) contenders[count++] = wanted;
    }
    const level = waterLevel(contenders, count);
    for (let column = from; column < to; column++) {
      const share = ahead[column] > level ? ahead[column] - level : 0;
      ahead[column] = 2 * share - shares[column];
      shares[column] = share;
    }
    return cheapest;
  }
}

/** The level above which the first `count` values add up to one (Michelot's projection). Reorders the values. */
function waterLevel(values: Float64Array, count: number): number {
  let level = Number.NEGATIVE_INFINITY;
  for (let before = count + 1, left = count; left < before; ) {
    let sum = 0;
    for (let at = 0; at < left; at++) sum += values[at];
    level = (sum - 1) / left;
    before = left;
    left = 0;
    for (let at = 0; at < before; at++) if (values[at] > level) values[left++] = values[at];
  }
  return level;
}
