// The dual simplex method for a linear programme whose rows and variables come and go, and whose variables all have
// bounds. It uses only the four operations of arithmetic, so it takes the same steps on every machine.

export type VariableIndex = number;

/** A sum of variables with whole coefficients. Its value is a variable too, the *logical*, and has the row's bounds. */
export class LpRow {
  readonly logical: VariableIndex;
  variables: VariableIndex[] = [];
  coefficients: number[] = [];
  /** Its column of the basis inverse, by position in the basis. */
  inverse: Float64Array;

  constructor(logical: VariableIndex, capacity: number) {
    this.logical = logical;
    this.inverse = new Float64Array(capacity);
  }
}

export type LpOutcome = 'optimal' | 'above the cutoff' | 'infeasible' | 'stopped';

const NONBASIC = -1;
const TOLERANCE = { primal: 1e-6, dual: 1e-7, pivot: 1e-6, zero: 1e-11, drift: 1e-7 };
/** Each cost is raised by up to this much, so that ties do not make the method stall. */
const PERTURBATION = 2e-5;
const PIVOTS_BETWEEN_INVERSIONS = 4000;
const PIVOTS_BETWEEN_STOP_CHECKS = 64;
/** Past this the inverse of the basis is too slow, and soon too large. */
const MOST_ROWS = 1500;

/**
 * The inverse of the basis is kept whole, which makes it cheap to add or drop a row and gives exact steepest-edge
 * weights. That suits up to a thousand rows or so. With every variable bounded, any basis can be made dual feasible, so
 * the method starts from wherever it last stopped.
 */
export class Simplex {
  rows: LpRow[] = [];
  /** Steps of a nanosecond or two. Those who make its rows and variables count their own here too. */
  work = 0;
  mostWork = Number.POSITIVE_INFINITY;
  shouldStop = (): boolean => false;
  // By variable.
  cost = new Float64Array(0);
  lower = new Float64Array(0);
  upper = new Float64Array(0);
  value = new Float64Array(0);
  /** With the perturbation. A logical's is its row's dual value. */
  reducedCost = new Float64Array(0);
  /** Without it, as `provenBound` last worked them out. */
  trueReducedCost = new Float64Array(0);
  private perturbed = new Float64Array(0);
  private position = new Int32Array(0);
  private pivotRow = new Float64Array(0);
  private touched = new Int32Array(0);
  private candidates = new Int32Array(0);
  /** By logical: a change in its row that the basic values have yet to follow. */
  private pending = new Float64Array(0);
  private readonly rowsOf: LpRow[][] = [];
  private readonly coefficientsOf: number[][] = [];
  private readonly spare: VariableIndex[] = [];
  // By position in the basis.
  private basic = new Int32Array(0);
  private weight = new Float64Array(0);
  private column = new Float64Array(0);
  private products = new Float64Array(0);
  private zeros = new Float64Array(0);
  private nonzero = new Int32Array(0);
  private pivots = 0;
  private variablesMade = 0;

  get variableCount(): number {
    return this.rowsOf.length;
  }

  get isOver(): boolean {
    return this.work >= this.mostWork || this.rows.length > MOST_ROWS;
  }

  giveUp(): void {
    this.mostWork = 0;
  }

  isBasic(variable: VariableIndex): boolean {
    return this.position[variable] !== NONBASIC;
  }

  addVariable(
    cost: number,
    upper: number,
    rows: readonly LpRow[] = [],
    coefficients: readonly number[] = [],
  ): VariableIndex {
    const variable = this.allocate(cost, 0, upper);
    // Multiples of the golden ratio spread evenly.
    this.perturbed[variable] += PERTURBATION * (0.5 + 0.5 * ((++this.variablesMade * 0.618033988749895) % 1));
    this.reducedCost[variable] = this.perturbed[variable];
    for (let at = 0; at < rows.length; at++) {
      this.link(rows[at], variable, coefficients[at]);
      this.reducedCost[variable] -= coefficients[at] * this.reducedCost[rows[at].logical];
    }
    return variable;
  }

  addRow(variables: readonly VariableIndex[], coefficients: readonly number[], lower: number, upper: number): LpRow {
    const { rows } = this;
    const position = rows.length;
    if (position === this.basic.length) this.growBasis();
    const row = new LpRow(this.allocate(0, lower, upper), this.basic.length);
    const { nonzero, column, value } = this;
    let count = 0;
    for (let at = 0; at < variables.length; at++) {
      const variable = variables[at];
      this.link(row, variable, coefficients[at]);
      value[row.logical] += coefficients[at] * value[variable];
      if (this.position[variable] === NONBASIC) continue;
      nonzero[count] = this.position[variable];
      column[count++] = coefficients[at];
    }
    let weight = 1;
    for (let other = 0; other < position; other++) {
      const { inverse } = rows[other];
      let entry = 0;
      for (let at = 0; at < count; at++) entry += column[at] * inverse[nonzero[at]];
      inverse[position] = entry;
      weight += entry * entry;
    }
    this.link(row, row.logical, -1);
    row.inverse[position] = -1;
    this.basic[position] = row.logical;
    this.position[row.logical] = position;
    this.weight[position] = weight;
    rows.push(row);
    this.work += 40 * variables.length + position * (8 + 2 * count) + 1000;
    return row;
  }

  /** Each must have a basic logical. */
  removeRows(dropped: ReadonlySet<LpRow>): void {
    let size = this.rows.length;
    this.rows = this.rows.filter((row) => !dropped.has(row));
    for (const { logical, variables } of dropped) {
      const position = this.position[logical];
      size--;
      for (const { inverse } of this.rows) {
        inverse[position] = inverse[size];
        inverse[size] = 0;
      }
      this.basic[position] = this.basic[size];
      this.weight[position] = this.weight[size];
      this.position[this.basic[position]] = position;
      for (const variable of variables) {
        const [rows, coefficients] = [this.rowsOf[variable], this.coefficientsOf[variable]];
        const at = rows.findIndex((row) => row.logical === logical);
        rows[at] = rows[rows.length - 1];
        coefficients[at] = coefficients[rows.length - 1];
        rows.pop();
        coefficients.pop();
      }
      this.release(logical);
      this.work += 8 * size + 60 * variables.length;
    }
  }

  /** Each must be nonbasic, and at zero. */
  removeVariables(dropped: ReadonlySet<VariableIndex>): void {
    for (const row of new Set([...dropped].flatMap((variable) => this.rowsOf[variable]))) {
      row.coefficients = row.coefficients.filter((_, at) => !dropped.has(row.variables[at]));
      row.variables = row.variables.filter((variable) => !dropped.has(variable));
      this.work += 30 * row.variables.length;
    }
    for (const variable of dropped) this.release(variable);
  }

  solve(cutoff = Number.POSITIVE_INFINITY, mostPivots = Number.POSITIVE_INFINITY): LpOutcome {
    let objective = this.settle();
    let isFresh = false;
    for (let done = 0; done < mostPivots && !this.isOver; done++) {
      if (done % PIVOTS_BETWEEN_STOP_CHECKS === 0 && this.shouldStop()) this.giveUp();
      if (objective > cutoff) return 'above the cutoff';
      const leaving = this.mostInfeasible();
      if (leaving === NONBASIC) return 'optimal';
      const gain = this.pivots < PIVOTS_BETWEEN_INVERSIONS ? this.iterate(leaving) : Number.NaN;
      if (gain === Number.POSITIVE_INFINITY) return 'infeasible';
      if (Number.isNaN(gain) && isFresh) this.giveUp();
      isFresh = Number.isNaN(gain);
      if (isFresh) this.invert();
      objective = isFresh ? this.settle() : objective + gain;
    }
    return 'stopped';
  }

  /** The objective of the present basis, which is only an estimate of `provenBound`. */
  estimate(): number {
    let objective = 0;
    for (let variable = 0; variable < this.variableCount; variable++)
      objective += this.cost[variable] * this.value[variable];
    return objective;
  }

  /** Any dual values give a lower bound, so this one holds whatever errors the method has made. */
  provenBound(): number {
    const { trueReducedCost: reduced, lower, upper } = this;
    reduced.set(this.cost);
    let magnitude = 0;
    for (const { logical, variables, coefficients } of this.rows) {
      const dual = this.reducedCost[logical];
      if (dual === 0) continue;
      for (let at = 0; at < variables.length; at++) reduced[variables[at]] -= dual * coefficients[at];
      magnitude += Math.abs(dual) * variables.length;
      this.work += 2 * variables.length;
    }
    let bound = 0;
    for (let variable = 0; variable < this.variableCount; variable++) {
      bound += reduced[variable] * (reduced[variable] < 0 ? upper[variable] : lower[variable]);
    }
    this.work += 3 * this.variableCount;
    return lessRounding(bound, magnitude);
  }

  /** Puts each nonbasic variable at the bound that its reduced cost calls for. Gives the objective. */
  private settle(): number {
    const { position, reducedCost, value, lower, upper, perturbed, variableCount } = this;
    for (let variable = 0; variable < variableCount; variable++) {
      if (position[variable] !== NONBASIC) continue;
      const cost = reducedCost[variable];
      const isAtUpper = cost < -TOLERANCE.dual || (cost <= TOLERANCE.dual && value[variable] === upper[variable]);
      const wanted = isAtUpper ? upper[variable] : lower[variable];
      if (value[variable] !== wanted) this.shift(variable, wanted);
    }
    this.followShifts();
    let objective = 0;
    for (let variable = 0; variable < variableCount; variable++) objective += perturbed[variable] * value[variable];
    this.work += 5 * variableCount;
    return objective;
  }

  private shift(variable: VariableIndex, to: number): void {
    const rows = this.rowsOf[variable];
    const change = to - this.value[variable];
    this.value[variable] = to;
    for (let at = 0; at < rows.length; at++)
      this.pending[rows[at].logical] += change * this.coefficientsOf[variable][at];
  }

  private followShifts(): void {
    const { rows, pending, value, basic } = this;
    for (let row = 0; row < rows.length; row++) {
      const { logical, inverse } = rows[row];
      const change = pending[logical];
      if (change === 0) continue;
      pending[logical] = 0;
      for (let at = 0; at < rows.length; at++) value[basic[at]] -= change * inverse[at];
      this.work += 2 * rows.length;
    }
  }

  private mostInfeasible(): number {
    const { basic, value, lower, upper, weight } = this;
    let chosen = NONBASIC;
    let most = 0;
    for (let at = 0; at < this.rows.length; at++) {
      const variable = basic[at];
      const excess =
        value[variable] < lower[variable] ? lower[variable] - value[variable] : value[variable] - upper[variable];
      if (excess <= TOLERANCE.primal || excess * excess <= most * weight[at]) continue;
      chosen = at;
      most = (excess * excess) / weight[at];
    }
    return chosen;
  }

  /** One pivot. Gives the objective's gain: infinite when there is no solution, and NaN when the inverse has drifted. */
  private iterate(position: number): number {
    const { pivotRow, touched, reducedCost, value, lower, upper, candidates } = this;
    const leaving = this.basic[position];
    const target = value[leaving] < lower[leaving] ? lower[leaving] : upper[leaving];
    const sign = value[leaving] < target ? -1 : 1;
    const count = this.findPivotRow(position, sign);
    let left = 0;
    for (let at = 0; at < count; at++) {
      const variable = touched[at];
      if (this.position[variable] !== NONBASIC || lower[variable] === upper[variable]) continue;
      const entry = value[variable] === lower[variable] ? pivotRow[variable] : -pivotRow[variable];
      if (entry > TOLERANCE.pivot) candidates[left++] = variable;
    }

    // The long-step rule: a variable whose whole range is not enough flips to its other bound, and the next is tried.
    let slope = Math.abs(value[leaving] - target);
    let entering = NONBASIC;
    let step = 0;
    let gain = 0;
    const all = left;
    while (left > 0) {
      const at = this.nearestCandidate(left);
      const variable = candidates[at];
      const ratio = Math.max(step, reducedCost[variable] / pivotRow[variable]);
      gain += slope * (ratio - step);
      step = ratio;
      slope -= Math.abs(pivotRow[variable]) * (upper[variable] - lower[variable]);
      if (slope <= TOLERANCE.primal) {
        entering = variable;
        break;
      }
      candidates[at] = candidates[--left];
      candidates[left] = variable;
    }
    if (entering === NONBASIC)
      return this.finishPivotRow(count, 0, this.excludesZero(count) ? Number.POSITIVE_INFINITY : Number.NaN);

    this.findColumn(entering);
    const { column, basic } = this;
    const pivot = column[position];
    if (Math.abs(sign * pivot - pivotRow[entering]) > TOLERANCE.drift * (1 + Math.abs(pivot)))
      return this.finishPivotRow(count, 0, Number.NaN);
    for (let at = left; at < all; at++) {
      const variable = candidates[at];
      this.shift(variable, value[variable] === lower[variable] ? upper[variable] : lower[variable]);
    }
    if (left < all) this.followShifts();
    const move = (value[leaving] - target) / pivot;
    for (let at = 0; at < this.rows.length; at++) value[basic[at]] -= move * column[at];
    value[entering] += move;
    value[leaving] = target;
    this.exchange(position, entering);
    this.finishPivotRow(count, step, gain);
    reducedCost[entering] = 0;
    return gain;
  }

  /** Lists the variables that it has in `touched`, and gives their number. */
  private findPivotRow(position: number, sign: number): number {
    const { rows, pivotRow, touched } = this;
    let count = 0;
    let steps = 0;
    for (let row = 0; row < rows.length; row++) {
      const factor = sign * rows[row].inverse[position];
      if (Math.abs(factor) <= TOLERANCE.zero) continue;
      const { variables, coefficients } = rows[row];
      for (let at = 0; at < variables.length; at++) {
        const variable = variables[at];
        const before = pivotRow[variable];
        if (before === 0) touched[count++] = variable;
        // An entry that cancels must not look untouched.
        pivotRow[variable] = before + factor * coefficients[at] || 1e-100;
      }
      steps += variables.length;
    }
    this.work += 4 * steps + 10 * count + 20 * rows.length;
    return count;
  }

  /** Takes the dual step, clears the row and passes on `outcome`. */
  private finishPivotRow(count: number, step: number, outcome: number): number {
    const { pivotRow, touched, reducedCost, position } = this;
    for (let at = 0; at < count; at++) {
      const variable = touched[at];
      if (position[variable] === NONBASIC) reducedCost[variable] -= step * pivotRow[variable];
      pivotRow[variable] = 0;
    }
    return outcome;
  }

  /** Harris's ratio test: of the candidates that are nearly the first to reach zero, the one with the largest pivot. */
  private nearestCandidate(count: number): number {
    const { candidates, reducedCost, pivotRow } = this;
    let limit = Number.POSITIVE_INFINITY;
    for (let at = 0; at < count; at++) {
      const entry = pivotRow[candidates[at]];
      const ratio = (reducedCost[candidates[at]] + (entry > 0 ? TOLERANCE.dual : -TOLERANCE.dual)) / entry;
      if (ratio < limit) limit = ratio;
    }
    let chosen = 0;
    let largest = 0;
    for (let at = 0; at < count; at++) {
      const entry = pivotRow[candidates[at]];
      if (Math.abs(entry) <= largest || reducedCost[candidates[at]] / entry > limit) continue;
      chosen = at;
      largest = Math.abs(entry);
    }
    this.work += 6 * count;
    return chosen;
  }

  /** Any sum of rows is zero at a solution, so there is none if the bounds keep the pivot row from zero. */
  private excludesZero(count: number): boolean {
    let highest = 0;
    for (const variable of this.touched.subarray(0, count)) {
      highest += this.pivotRow[variable] * (this.pivotRow[variable] > 0 ? this.upper[variable] : this.lower[variable]);
    }
    return highest < -TOLERANCE.dual;
  }

  private findColumn(variable: VariableIndex): void {
    const { column } = this;
    const size = this.rows.length;
    const rows = this.rowsOf[variable];
    column.fill(0, 0, size);
    for (let row = 0; row < rows.length; row++) {
      const { inverse, logical } = rows[row];
      const coefficient = this.coefficientsOf[variable][row];
      if (this.position[logical] !== NONBASIC) column[this.position[logical]] -= coefficient;
      else for (let at = 0; at < size; at++) column[at] += coefficient * inverse[at];
    }
    this.work += size * rows.length;
  }

  /** Brings the variable whose column has been found into the basis. */
  private exchange(position: number, entering: VariableIndex): void {
    const { rows, column, nonzero, weight, products } = this;
    const pivot = column[position];
    const size = rows.length;
    let count = 0;
    for (let at = 0; at < size; at++) {
      if (at === position || Math.abs(column[at]) <= TOLERANCE.zero) column[at] = 0;
      else nonzero[count++] = at;
    }
    products.fill(0, 0, size);
    let own = 0;
    const changed: Float64Array[] = [];
    for (let row = 0; row < size; row++) {
      const { inverse } = rows[row];
      const factor = Math.abs(inverse[position]) > TOLERANCE.zero ? inverse[position] / pivot : 0;
      inverse[position] = factor;
      own += factor * factor;
      if (factor !== 0) changed.push(inverse);
    }
    this.work += 2 * count * changed.length;
    while (changed.length % 4 !== 0) changed.push(this.zeros);
    // Most of the method's time goes here. Four columns at once share the reading and writing of the other arrays.
    for (let first = 0; first < changed.length; first += 4) {
      const a = changed[first];
      const b = changed[first + 1];
      const c = changed[first + 2];
      const d = changed[first + 3];
      const ofA = a[position];
      const ofB = b[position];
      const ofC = c[position];
      const ofD = d[position];
      for (let next = 0; next < count; next++) {
        const at = nonzero[next];
        const entry = column[at];
        const inA = a[at];
        const inB = b[at];
        const inC = c[at];
        const inD = d[at];
        products[at] += ofA * inA + ofB * inB + ofC * inC + ofD * inD;
        a[at] = inA - ofA * entry;
        b[at] = inB - ofB * entry;
        c[at] = inC - ofC * entry;
        d[at] = inD - ofD * entry;
      }
    }
    for (let next = 0; next < count; next++) {
      const at = nonzero[next];
      weight[at] = Math.max(1e-4, weight[at] + column[at] * (column[at] * own - 2 * products[at]));
    }
    weight[position] = own;
    this.position[this.basic[position]] = NONBASIC;
    this.position[entering] = position;
    this.basic[position] = entering;
    this.pivots++;
  }

  /** Works the inverse out afresh, by bringing the basic variables back into a basis of logicals. */
  private invert(): void {
    const { rows, basic, position, column, value, reducedCost } = this;
    const wanted = new Set(basic.subarray(0, rows.length));
    position.fill(NONBASIC);
    rows.forEach(({ logical, inverse }, at) => {
      inverse.fill(0)[at] = -1;
      basic[at] = logical;
      position[logical] = at;
      this.weight[at] = 1;
    });
    for (const variable of [...wanted].sort((a, b) => this.rowsOf[a].length - this.rowsOf[b].length)) {
      if (position[variable] !== NONBASIC) continue;
      this.findColumn(variable);
      let [chosen, largest] = [NONBASIC, TOLERANCE.pivot];
      for (let at = 0; at < rows.length; at++) {
        if (Math.abs(column[at]) > largest && !wanted.has(basic[at])) [chosen, largest] = [at, Math.abs(column[at])];
      }
      if (chosen !== NONBASIC) this.exchange(chosen, variable);
    }
    reducedCost.set(this.perturbed);
    for (const { inverse, variables, coefficients } of rows) {
      let dual = 0;
      for (let at = 0; at < rows.length; at++) dual += this.perturbed[basic[at]] * inverse[at];
      for (let at = 0; at < variables.length; at++) reducedCost[variables[at]] -= dual * coefficients[at];
    }
    for (let at = 0; at < rows.length; at++) reducedCost[basic[at]] = 0;
    value.fill(0);
    this.pivots = 0;
    this.work += 12 * rows.length * rows.length;
  }

  private link(row: LpRow, variable: VariableIndex, coefficient: number): void {
    row.variables.push(variable);
    row.coefficients.push(coefficient);
    this.rowsOf[variable].push(row);
    this.coefficientsOf[variable].push(coefficient);
  }

  private allocate(cost: number, lower: number, upper: number): VariableIndex {
    const variable = this.spare.pop() ?? this.variableCount;
    if (variable === this.cost.length) this.growVariables();
    this.rowsOf[variable] = [];
    this.coefficientsOf[variable] = [];
    this.cost[variable] = cost;
    this.perturbed[variable] = cost;
    this.lower[variable] = lower;
    this.upper[variable] = upper;
    this.position[variable] = NONBASIC;
    return variable;
  }

  private release(variable: VariableIndex): void {
    for (const numbers of [this.cost, this.perturbed, this.lower, this.upper, this.value, this.reducedCost])
      numbers[variable] = 0;
    this.position[variable] = NONBASIC;
    this.spare.push(variable);
  }

  private growVariables(): void {
    const length = 2 * this.cost.length + 1024;
    for (const name of [
      'cost',
      'lower',
      'upper',
      'value',
      'reducedCost',
      'trueReducedCost',
      'perturbed',
      'pivotRow',
      'pending',
    ] as const) {
      this[name] = copied(this[name], new Float64Array(length));
    }
    for (const name of ['position', 'touched', 'candidates'] as const)
      this[name] = copied(this[name], new Int32Array(length));
  }

  private growBasis(): void {
    const length = this.basic.length + 128 + (this.basic.length >> 2);
    for (const name of ['weight', 'column', 'products', 'zeros'] as const)
      this[name] = copied(this[name], new Float64Array(length));
    for (const name of ['basic', 'nonzero'] as const) this[name] = copied(this[name], new Int32Array(length));
    for (const row of this.rows) row.inverse = copied(row.inverse, new Float64Array(length));
  }
}

function copied<Numbers extends Float64Array | Int32Array>(from: ArrayLike<number>, to: Numbers): Numbers {
  to.set(from);
  return to;
}

/** Lowers a sum by far more than rounding can have raised it. `magnitude` is the sum of its terms' sizes. */
export function lessRounding(sum: number, magnitude: number): number {
  return sum - 1e-6 - 1e-13 * (magnitude + Math.abs(sum));
}
