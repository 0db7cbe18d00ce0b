import { type Schedule, UNPLACED } from '../../model/model.ts';
import type { Evaluator } from '../evaluator.ts';
import type { TableModel } from './compile.ts';
import { ConflictTable, GroupCounts } from './conflict-table.ts';
import { CapacityMultipliers } from './multipliers.ts';
/**
 * The evaluator for slots, whose tables of event by placement price any one move in constant time. A
 * *price* is a change in the penalised cost, which is the cost plus what the capacity multipliers charge.
 */
export class TableEvaluator implements Evaluator {
  readonly model: TableModel;
  readonly table: ConflictTable;
  readonly placementOf: Int32Array;
  readonly multipliers: CapacityMultipliers;
  /** A whole number, unless `isBiased`. */
  cost = 0;
  /** True from a `bias` until the next `reset`. Only differences in `cost` then mean anything. */
  isBiased = false;
  /** The change in the penalised cost since this was last set to zero. It starts as a fraction so that V8 stores a double. */
  change = 0.5;
  /** By cell: the unary cost, plus that of the listed neighbours that the event would be related to. */
  readonly cellCost: Float64Array;
  /** By placement: what its resources charge one more event, and what they charge the last one in. */
  readonly loadPriceOfEntering: Float64Array;
  readonly loadPriceOfStaying: Float64Array;
  /** The same two by resource. */
  private readonly nextPrice: Float64Array;
  private readonly lastPrice: Float64Array;
  private readonly groups: GroupCounts;
  private readonly row: Int32Array;

  constructor(model: TableModel) {
    this.model = model;
    this.table = new ConflictTable(model);
    this.placementOf = this.table.placementOf;
    this.multipliers = new CapacityMultipliers(model.resources, this.table.load, () => this.priceAllLoads());
    this.cellCost = new Float64Array(model.allowed.length);
    this.loadPriceOfEntering = new Float64Array(model.placementCount);
    this.loadPriceOfStaying = new Float64Array(model.placementCount);
    this.nextPrice = new Float64Array(this.table.load.length);
    this.lastPrice = new Float64Array(this.table.load.length);
    this.groups = new GroupCounts(model.penaltyGraphs, this.table.placementOf);
    this.row = model.row;
  }

  get isExact(): boolean {
    return !this.isBiased && this.table.excess === 0;
  }

  unaryCost(event: number, placement: number): number {
    return this.model.unaryCost[this.row[event] + placement];
  }

  reset(schedule: Schedule): void {
    this.table.clear();
    this.groups.clear();
    this.cellCost.set(this.model.unaryCost);
    this.cost = this.model.emptyCost;
    this.isBiased = false;
    this.priceAllLoads();
    for (let event = 0; event < schedule.length; event++) this.place(event, schedule[event]);
  }

  /** Makes each event's placement in `toward` cheaper for it by `amount`. */
  bias(toward: Schedule, amount: number): void {
    this.isBiased = true;
    for (const event of this.model.movable) this.cellCost[this.row[event] + toward[event]] -= amount;
  }

  /** Whether the placement takes one more event only if another leaves. */
  isFull(placement: number): boolean {
    return !this.multipliers.isRelaxed && this.table.fullResources[placement] > 0;
  }

  /** Infinite where the event is not allowed. */
  priceOfEntering(event: number, placement: number): number {
    return this.costAt(event, placement) + this.loadPriceOfEntering[placement];
  }

  /** What moving the event alone would add. It is exact unless the two placements share a resource, and then no lower. */
  priceOfMoving(event: number, placement: number): number {
    const from = this.table.placementOf[event];
    return this.priceOfEntering(event, placement) - (this.costAt(event, from) + this.loadPriceOfStaying[from]);
  }

  place(event: number, placement: number): void {
    const cost = this.costAt(event, placement);
    this.cost += cost;
    this.change += cost + this.loadPriceOfEntering[placement];
    this.table.place(event, placement);
    this.update(event, placement, 1);
  }

  unplace(event: number): void {
    const placement = this.table.placementOf[event];
    const cost = this.costAt(event, placement);
    this.cost -= cost;
    this.change -= cost + this.loadPriceOfStaying[placement];
    this.table.unplace(event);
    this.update(event, placement, -1);
  }

  putBack(event: number, placement: number): void {
    if (this.placementOf[event] !== UNPLACED) this.unplace(event);
    if (placement !== UNPLACED) this.place(event, placement);
  }

  private costAt(event: number, placement: number): number {
    const cost = this.cellCost[this.row[event] + placement];
    return this.groups.isEmpty ? cost : cost + this.groups.sum(event, placement);
  }

  private update(event: number, placement: number, change: number): void {
    const { cellCost, row, nextPrice, lastPrice } = this;
    const { resources, penaltyGraphs, kindCount } = this.model;
    const { uses, users, minimum, shortfallCost } = resources;
    for (let use = uses.start[placement]; use < uses.start[placement + 1]; use++) {
      const resource = uses.items[use];
      const load = this.table.load[resource];
      if ((change > 0 ? load : load + 1) <= minimum[resource]) this.cost -= change * shortfallCost[resource];
      if (change > 0) {
        lastPrice[resource] = nextPrice[resource];
        nextPrice[resource] = this.multipliers.priceOfNth(resource, load + 1);
      } else {
        nextPrice[resource] = lastPrice[resource];
        lastPrice[resource] = this.multipliers.priceOfNth(resource, load);
      }
      for (let at = users.start[resource]; at < users.start[resource + 1]; at++) this.sumLoadPrices(users.items[at]);
    }

    for (let graph = 0; graph < penaltyGraphs.length; graph++) {
      const { neighbours, costs, related } = penaltyGraphs[graph];
      for (
        let arc = neighbours.start[event * kindCount], end = neighbours.start[(event + 1) * kindCount];
        arc < end;
        arc++
      ) {
        const neighbour = neighbours.items[arc];
        const list = placement * kindCount + this.model.eventKind[neighbour];
        for (let at = related.start[list]; at < related.start[list + 1]; at++) {
          cellCost[row[neighbour] + related.items[at]] += change * costs[arc];
        }
      }
    }
    if (!this.groups.isEmpty) this.groups.add(event, placement, change);
  }

  private sumLoadPrices(placement: number): void {
    const { uses } = this.model.resources;
    let entering = 0;
    let staying = 0;
    for (let use = uses.start[placement]; use < uses.start[placement + 1]; use++) {
      entering += this.nextPrice[uses.items[use]];
      staying += this.lastPrice[uses.items[use]];
    }
    this.loadPriceOfEntering[placement] = entering;
    this.loadPriceOfStaying[placement] = staying;
  }

  private priceAllLoads(): void {
    const { load } = this.table;
    for (let resource = 0; resource < load.length; resource++) {
      this.nextPrice[resource] = this.multipliers.priceOfNth(resource, load[resource] + 1);
      this.lastPrice[resource] = this.multipliers.priceOfNth(resource, load[resource]);
    }
    for (let placement = 0; placement < this.model.placementCount; placement++) this.sumLoadPrices(placement);
  }
}
