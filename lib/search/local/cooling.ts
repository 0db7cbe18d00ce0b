import { sumOf } from '../../model/collections.ts';
import type { SearchModel } from '../evaluator.ts';
import { COOLING } from '../parameters.ts';

const TABLE_LENGTH = 256;
/** Four levels to a halving. Square roots are exact on every machine, where powers are not. */
const LEVEL_RATIO = Math.sqrt(Math.SQRT2);

/**
 * Temperatures drawn from the model's own costs. The schedule stays long where many of them are being decided and skips
 * the gaps between them, so weights of 1 and of a million cool equally well.
 */
export class CoolingSchedule {
  private readonly table = new Float64Array(TABLE_LENGTH + 1);

  constructor(costCounts: SearchModel['costCounts']) {
    const levels = weighLevels(costCounts.size > 0 ? [...costCounts] : [[1, 1]]);
    const total = sumOf(levels.map(({ weight }) => weight));
    let level = 0;
    let passed = 0;
    for (let at = 0; at <= TABLE_LENGTH; at++) {
      while (level + 1 < levels.length && passed + levels[level].weight <= (total * at) / TABLE_LENGTH) {
        passed += levels[level++].weight;
      }
      this.table[at] = levels[level].temperature;
    }
  }

  /** `progress` runs from 0, the hottest, to 1. */
  at(progress: number): number {
    return this.table[Math.round(progress * TABLE_LENGTH)];
  }
}

function weighLevels(
  costs: readonly (readonly [cost: number, count: number])[],
): { temperature: number; weight: number }[] {
  const { decidedFrom, decidedUntil, differencesUntil, differencesWeight, coldest } = COOLING;
  const total = sumOf(costs.map(([, count]) => count));
  const hottest = costs.reduce((most, [cost]) => Math.max(most, cost), 0) / (decidedFrom + 0.01);
  const levels = [];
  for (let temperature = hottest; levels.length === 0 || temperature >= coldest; temperature /= LEVEL_RATIO) {
    const near = costs.filter(([cost]) => cost >= decidedFrom * temperature && cost <= differencesUntil * temperature);
    const deciding = sumOf(near.map(([cost, count]) => (cost <= decidedUntil * temperature ? count : 0)));
    if (near.length > 0) levels.push({ temperature, weight: Math.sqrt(deciding / total) + differencesWeight });
  }
  return levels;
}
