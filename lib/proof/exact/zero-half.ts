// {0, ½}-cuts (Caprara and Fischetti): half the sum of some rows, rounded down. They include the odd cycles of a
// conflict graph. The rows to add up are found by Gaussian elimination modulo 2, after Koster, Zymolka and Kutschka.

import { isFractional } from './branch-and-bound.ts';
import type { Cut } from './cuts.ts';
import type { LpRow, Simplex, VariableIndex } from './simplex.ts';

/** A cut is violated by half of what its slack is short of 1. One made of many rows is dense, and slows the simplex. */
const ZERO_HALF = { mostCuts: 6, mostSlack: 0.95, mostRows: 30 } as const;

/** A sum of rows modulo 2, as bits: first the fractional variables, then the rows, and last the limit. */
type Parity = Int32Array;

/** Every schedule must give the variables whole values within their present bounds. */
export function zeroHalfCuts(lp: Simplex): Cut[] {
  const { value, upper, rows } = lp;
  const isRoundedUp = (variable: VariableIndex): boolean => 2 * value[variable] > upper[variable];
  const distance = (variable: VariableIndex): number => Math.min(value[variable], upper[variable] - value[variable]);
  const slackOf = ({ logical }: LpRow): number => upper[logical] - value[logical];
  const tight = rows.filter((row) => slackOf(row) < 1e-6 && row.variables.some((each) => isFractional(value[each])));
  const logicals = new Set(lp.rows.map(({ logical }) => logical));
  const inside: VariableIndex[] = [];
  for (let variable = 0; variable < lp.variableCount; variable++) {
    if (value[variable] > 1e-6 && !logicals.has(variable) && distance(variable) > 1e-6) inside.push(variable);
  }
  inside.sort((a, b) => distance(b) - distance(a));
  const bitOf = new Map(inside.map((variable, bit) => [variable, bit]));
  const limitBit = inside.length + tight.length;
  const flip = (parity: Parity, bit: number): void => {
    parity[bit >> 5] ^= 1 << bit;
  };
  const has = (parity: Parity, bit: number): boolean => (parity[bit >> 5] & (1 << bit)) !== 0;
  const sums = tight.map(({ logical, variables, coefficients }, at): Parity => {
    const parity = new Int32Array((limitBit >> 5) + 1);
    flip(parity, inside.length + at);
    if (upper[logical] & 1) flip(parity, limitBit);
    for (let next = 0; next < variables.length; next++) {
      const variable = variables[next];
      if (value[variable] <= 1e-6 || variable === logical || !(coefficients[next] & 1)) continue;
      if (isRoundedUp(variable) && upper[variable] & 1) flip(parity, limitBit);
      const bit = bitOf.get(variable);
      if (bit !== undefined) flip(parity, bit);
    }
    lp.work += 4 * variables.length;
    return parity;
  });

  const found = new Map<string, { slack: number; used: number[] }>();
  const bitsOf = (parity: Parity): number[] => {
    const bits: number[] = [];
    for (let word = 0; word < parity.length; word++) {
      for (let rest = parity[word]; rest !== 0; rest &= rest - 1) bits.push(32 * word + 31 - Math.clz32(rest & -rest));
    }
    return bits;
  };
  const weights = Float64Array.from(inside, distance);
  const consider = (parity: Parity): void => {
    if (!has(parity, limitBit)) return;
    let slack = 0;
    for (let word = 0; 32 * word < inside.length && slack < ZERO_HALF.mostSlack; word++) {
      for (let rest = parity[word]; rest !== 0 && slack < ZERO_HALF.mostSlack; rest &= rest - 1) {
        const bit = 32 * word + 31 - Math.clz32(rest & -rest);
        if (bit < inside.length) slack += weights[bit];
      }
    }
    if (slack >= ZERO_HALF.mostSlack) return;
    const used = bitsOf(parity).filter((bit) => bit >= inside.length && bit < limitBit);
    if (used.length <= ZERO_HALF.mostRows) found.set(used.join(), { slack, used });
    lp.work += 100 * used.length;
  };
  const sizes = sums.map((parity) => bitsOf(parity).length);
  for (let bit = 0; bit < inside.length; bit++) {
    const holders = [...sums.keys()].filter((at) => sizes[at] > 0 && has(sums[at], bit));
    const pivot = holders.reduce((least, at) => (sizes[at] < sizes[least] ? at : least), holders[0]);
    for (const at of holders) {
      if (at === pivot) continue;
      for (let word = 0; word < sums[at].length; word++) sums[at][word] ^= sums[pivot][word];
      sizes[at] += sizes[pivot] - 2;
      consider(sums[at]);
    }
    if (holders.length > 0) sizes[pivot] = 0;
    lp.work += 6 * sums.length + 100 * holders.length;
  }

  const merit = ({ slack, used }: { slack: number; used: number[] }): number => (1 - slack) / Math.sqrt(used.length);
  return [...found.values()]
    .sort((a, b) => merit(b) - merit(a))
    .slice(0, ZERO_HALF.mostCuts)
    .map(({ used }) => {
      const total = new Map<VariableIndex, number>();
      let limit = 0;
      for (const { logical, variables, coefficients } of used.map((bit) => tight[bit - inside.length])) {
        limit += upper[logical];
        for (const [at, variable] of variables.entries()) {
          if (variable !== logical) total.set(variable, (total.get(variable) ?? 0) + coefficients[at]);
        }
        lp.work += 60 * variables.length;
      }
      const [plus, minus]: VariableIndex[][] = [[], []];
      for (const [variable, coefficient] of total) {
        const isUp = coefficient & 1 && isRoundedUp(variable);
        if (isUp) limit += upper[variable];
        const half = isUp ? (coefficient + 1) / 2 : Math.floor(coefficient / 2);
        for (let times = 0; times < Math.abs(half); times++) (half > 0 ? plus : minus).push(variable);
      }
      return { plus, minus, limit: Math.floor(limit / 2) };
    });
}
