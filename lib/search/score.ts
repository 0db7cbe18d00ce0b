import { type Schedule, UNPLACED } from '../league/model.ts';
import { Board } from './board.ts';
import { NO_TIER, type Problem } from './problem.ts';

/** A board with its cost kept up to date, and any one move priced in constant time. */
export class Score {
  readonly problem: Problem;
  readonly board: Board;
  cost = 0.5;
  /** `Problem.placementCost`, less the pair rate wherever a partner sits at that time. */
  readonly placementCost: Float64Array;
  private readonly tierLoad: Int32Array;
  private readonly row: Int32Array;

  constructor(problem: Problem) {
    this.problem = problem;
    this.board = new Board(problem.rules);
    this.placementCost = new Float64Array(problem.rules.cellCount);
    this.tierLoad = new Int32Array(problem.tierCellCount);
    this.row = problem.rules.row;
  }

  reset(schedule: Schedule): void {
    this.board.reset();
    this.placementCost.set(this.problem.placementCost);
    this.tierLoad.fill(0);
    this.cost = this.problem.emptyCost;
    for (let event = 0; event < schedule.length; event++) this.place(event, schedule[event]);
  }

  /** What the event would add in a slot that it is not in. Infinite where it is not allowed. */
  priceOfEntering(event: number, slot: number): number {
    return this.priceAmong(event, slot, 0);
  }

  /** What the event adds where it is. A move costs the price of entering less this. */
  priceOfStaying(event: number): number {
    return this.priceAmong(event, this.board.slotOf[event], 1);
  }

  place(event: number, slot: number): void {
    this.cost += this.priceOfEntering(event, slot);
    this.board.place(event, slot);
    this.tellTierAndPartners(event, slot, 1);
  }

  lift(event: number): void {
    this.cost -= this.priceOfStaying(event);
    this.tellTierAndPartners(event, this.board.slotOf[event], -1);
    this.board.lift(event);
  }

  move(event: number, slot: number): void {
    this.lift(event);
    this.place(event, slot);
  }

  /** `itself` is 1 when the slot's counts already include the event. */
  private priceAmong(event: number, slot: number, itself: number): number {
    const { problem } = this;
    let price = this.placementCost[this.row[event] + slot];
    if (this.board.load[slot] - itself < problem.minimum[slot]) price -= problem.minimumRate[slot];
    const tier = problem.tierRow[event];
    return tier === NO_TIER ? price : price + problem.sectionRate * (this.tierLoad[tier + slot] - itself);
  }

  private tellTierAndPartners(event: number, slot: number, change: number): void {
    const { tierRow, partners, sameTime, pairRate, rules } = this.problem;
    if (tierRow[event] !== NO_TIER) this.tierLoad[tierRow[event] + slot] += change;
    for (let at = partners.start[event]; at < partners.start[event + 1]; at++) {
      const partner = partners.items[at];
      const beside = sameTime[slot * 2 + rules.kindOf[partner]];
      if (beside !== UNPLACED) this.placementCost[this.row[partner] + beside] -= change * pairRate;
    }
  }
}
