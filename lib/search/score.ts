import { type Schedule, UNPLACED } from '../league/league.ts';
import { Board } from './board.ts';
import { NO_TIER, type Problem } from './problem.ts';
import { Tolls } from './tolls.ts';

/** A board with its cost kept up to date, and any one move priced in constant time. */
export class Score {
  readonly problem: Problem;
  readonly board: Board;
  readonly tolls: Tolls;
  /** A whole number, with no tolls in it. */
  cost = 0;
  /** False from a `pull` until the next `reset`: only differences in `cost` then mean anything. */
  isExact = true;
  /** `Problem.placementCost`, less the pair rate wherever a partner sits at that time. */
  readonly placementCost: Float64Array;
  private readonly tierLoad: Int32Array;
  private readonly row: Int32Array;

  constructor(problem: Problem) {
    this.problem = problem;
    this.board = new Board(problem.rules);
    this.tolls = new Tolls(problem.rules.capacity, this.board.load);
    this.placementCost = new Float64Array(problem.rules.cellCount);
    this.tierLoad = new Int32Array(problem.tierCellCount);
    this.row = problem.rules.row;
  }

  /** What the local search lowers: the cost with the tolls. */
  get outlay(): number {
    return this.cost + this.tolls.paid;
  }

  reset(schedule: Schedule): void {
    this.board.reset();
    this.tolls.empty();
    this.placementCost.set(this.problem.placementCost);
    this.tierLoad.fill(0);
    this.cost = this.problem.emptyCost;
    this.isExact = true;
    for (let event = 0; event < schedule.length; event++) this.place(event, schedule[event]);
  }

  /** Makes each event's slot in `toward` cheaper for it by `amount`. */
  pull(toward: Schedule, amount: number): void {
    this.isExact = false;
    for (const event of this.problem.movable) this.placementCost[this.row[event] + toward[event]] -= amount;
  }

  /** Whether the slot takes one more event only if another leaves. */
  isShut(slot: number): boolean {
    return !this.tolls.areOpen && this.board.isFull(slot);
  }

  /** What the event would add to the outlay in a slot that it is not in. Infinite where it is not allowed. */
  priceOfEntering(event: number, slot: number): number {
    return this.costAmong(event, slot, 0) + this.tolls.onEntering[slot];
  }

  /** What the event adds to the outlay where it is. A move costs the price of entering less this. */
  priceOfStaying(event: number): number {
    const slot = this.board.slotOf[event];
    return this.costAmong(event, slot, 1) + this.tolls.onStaying[slot];
  }

  place(event: number, slot: number): void {
    this.cost += this.costAmong(event, slot, 0);
    this.board.place(event, slot);
    this.tolls.enter(slot);
    this.tellTierAndPartners(event, slot, 1);
  }

  lift(event: number): void {
    const slot = this.board.slotOf[event];
    this.cost -= this.costAmong(event, slot, 1);
    this.board.lift(event);
    this.tolls.leave(slot);
    this.tellTierAndPartners(event, slot, -1);
  }

  /** The slot in which the event would be paired with a partner in `slot`, or `UNPLACED`. */
  slotBeside(event: number, slot: number): number {
    return this.problem.sameTime[slot * 2 + this.problem.rules.kindOf[event]];
  }

  /** `itself` is 1 when the slot's counts already include the event. */
  private costAmong(event: number, slot: number, itself: number): number {
    const { problem } = this;
    let cost = this.placementCost[this.row[event] + slot];
    if (this.board.load[slot] - itself < problem.minimum[slot]) cost -= problem.minimumRate[slot];
    const tier = problem.tierRow[event];
    return tier === NO_TIER ? cost : cost + problem.sectionRate * (this.tierLoad[tier + slot] - itself);
  }

  private tellTierAndPartners(event: number, slot: number, change: number): void {
    const { tierRow, partners, pairRate } = this.problem;
    if (tierRow[event] !== NO_TIER) this.tierLoad[tierRow[event] + slot] += change;
    for (let at = partners.start[event]; at < partners.start[event + 1]; at++) {
      const partner = partners.items[at];
      const beside = this.slotBeside(partner, slot);
      if (beside !== UNPLACED) this.placementCost[this.row[partner] + beside] -= change * pairRate;
    }
  }
}
