import type { Problem } from './problem.ts';

const TABLE_LENGTH = 256;
/** Four rungs to a halving. Square roots are exact on every machine, where powers are not. */
const RUNG_RATIO = Math.sqrt(Math.SQRT2);
/** A charge is being settled while it is between these multiples of the temperature. */
const MELTS_AT = 3.5;
const FREEZES_AT = 2 * MELTS_AT;
/** Differences between charges are settled further down, so those rungs get a little time too. */
const LINGERS_UNTIL = 32 * MELTS_AT;
const LINGERING_WEIGHT = 0.1;
/** Costs are whole numbers, and below this not even a rise of 1 is accepted often. */
const COLDEST = 0.25;

/**
 * The cooling schedule, drawn from the league's own charges. It dwells where many of them are being settled and skips
 * the gaps between them, so weights of 1 and of a million cool equally well.
 */
export class Temperatures {
  private readonly table = new Float64Array(TABLE_LENGTH + 1);

  constructor(problem: Problem) {
    const rungs = weighRungs(countCharges(problem));
    const total = rungs.reduce((sum, { weight }) => sum + weight, 0);
    let rung = 0;
    let passed = 0;
    for (let at = 0; at <= TABLE_LENGTH; at++) {
      while (rung + 1 < rungs.length && passed + rungs[rung].weight <= (total * at) / TABLE_LENGTH)
        passed += rungs[rung++].weight;
      this.table[at] = rungs[rung].temperature;
    }
  }

  /** `progress` runs from 0, the hottest, to 1. */
  at(progress: number): number {
    return this.table[Math.round(progress * TABLE_LENGTH)];
  }
}

/** How many decisions each size of charge bears on. */
function countCharges(problem: Problem): Map<number, number> {
  const { wishes, placementCost, rules } = problem;
  const counts = new Map<number, number>();
  const add = (charge: number, count: number): void => {
    if (charge > 0 && count > 0) counts.set(charge, (counts.get(charge) ?? 0) + count);
  };
  for (const event of problem.movable) {
    for (let at = wishes.start[event]; at < wishes.start[event + 1]; at++) {
      add(-placementCost[rules.row[event] + wishes.items[at]], 1);
    }
  }
  add(problem.pairRate, problem.partners.items.length);
  add(problem.sectionRate, problem.tierCellCount / rules.slotCount);
  for (const rate of problem.minimumRate) add(rate, 1);
  if (counts.size === 0) add(1, 1);
  return counts;
}

function weighRungs(counts: ReadonlyMap<number, number>): { temperature: number; weight: number }[] {
  const charges = [...counts];
  const total = charges.reduce((sum, [, count]) => sum + count, 0);
  const hottest = charges.reduce((most, [charge]) => Math.max(most, charge), 0) / (MELTS_AT + 0.01);
  const rungs = [];
  for (let temperature = hottest; rungs.length === 0 || temperature >= COLDEST; temperature /= RUNG_RATIO) {
    let settling = 0;
    let lingering = 0;
    for (const [charge, count] of charges) {
      const multiple = charge / temperature;
      if (multiple >= MELTS_AT && multiple <= FREEZES_AT) settling += count;
      if (multiple >= MELTS_AT && multiple <= LINGERS_UNTIL) lingering = LINGERING_WEIGHT;
    }
    if (lingering > 0) rungs.push({ temperature, weight: Math.sqrt(settling / total) + lingering });
  }
  return rungs;
}
