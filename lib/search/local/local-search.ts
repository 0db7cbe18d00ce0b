import type { SearchContext } from '../context.ts';
import type { Evaluator } from '../evaluator.ts';
import type { Individual } from '../genetic/population.ts';
import { ANNEALING } from '../parameters.ts';
import { Annealer } from './annealer.ts';
import { CoolingSchedule } from './cooling.ts';
import { GroupCrossover } from './group-crossover.ts';
export interface Improvement {
  readonly sweeps: number;
  /** Where on the cooling schedule to begin: at 0 little of the schedule survives, and near 1 it barely changes. */
  readonly from: number;
  /** Schedules whose better parts are to be taken over. */
  readonly donors: readonly Individual[];
}

/**
 * Improves the valid schedule on the context's evaluator: anneals it with the maximums relaxed, crosses it with the
 * donors, restores the maximums, and descends. Each method returns the cheapest valid schedule that it met, if any.
 */
export class LocalSearch {
  private readonly context: SearchContext;
  private readonly evaluator: Evaluator;
  private readonly annealer: Annealer;
  private readonly crossover: GroupCrossover;
  private readonly cooling: CoolingSchedule;
  private readonly best: Uint16Array;
  private bestCost = 0;
  private isOver = false;

  constructor(context: SearchContext) {
    const { evaluator, random } = context;
    this.context = context;
    this.evaluator = evaluator;
    this.annealer = new Annealer(evaluator, random);
    this.crossover = new GroupCrossover(evaluator, random);
    this.cooling = new CoolingSchedule(evaluator.model);
    this.best = new Uint16Array(evaluator.model.eventCount);
  }

  improve({ sweeps, from, donors }: Improvement): Individual | undefined {
    const { evaluator } = this;
    const { multipliers } = evaluator;
    const { crossoverAt, resumedShare, descentShare } = ANNEALING;
    this.begin();
    multipliers.relax();
    // A faint bias breaks ties toward the donors, so the child differs from them in groups small enough to cross over.
    for (const donor of donors) evaluator.bias(donor.schedule, this.cooling.at(1) / donors.length);
    this.anneal(sweeps * (1 - resumedShare - descentShare), from, crossoverAt);
    if (evaluator.isBiased) evaluator.reset(evaluator.table.placementOf.slice());
    multipliers.linearise();
    for (const donor of this.isOver ? [] : donors) this.crossWith(donor);
    this.anneal(sweeps * resumedShare, crossoverAt, 1);
    this.restoreMaximums();
    return this.finish(sweeps * descentShare);
  }

  /** The final descent alone, which never leaves the valid schedules. */
  descend(): Individual | undefined {
    this.begin();
    return this.finish(0);
  }

  private begin(): void {
    this.bestCost = Number.POSITIVE_INFINITY;
    this.isOver = false;
  }

  private anneal(sweeps: number, from: number, to: number): void {
    for (let sweep = 0; sweep < sweeps && !this.isOver; sweep++) {
      const temperature = this.cooling.at(from + ((to - from) * sweep) / sweeps);
      this.evaluator.multipliers.adapt(temperature);
      this.sweep(temperature);
    }
  }

  /** Crosses both ways and keeps the cheaper outcome, since a group too large to take over stays with the side that has it. */
  private crossWith(donor: Individual): void {
    const { evaluator, crossover } = this;
    crossover.takeFrom(donor.schedule);
    const first = Uint16Array.from(evaluator.table.placementOf);
    const firstCost = evaluator.cost + evaluator.multipliers.total;
    evaluator.reset(donor.schedule);
    crossover.takeFrom(first);
    if (evaluator.cost + evaluator.multipliers.total > firstCost) evaluator.reset(first);
  }

  /** Offers a growing reward for leaving an overfull resource. What is still over after that goes to the repair. */
  private restoreMaximums(): void {
    const { multipliers, table } = this.evaluator;
    const { mostRestoringSweeps, rewardGrowth } = ANNEALING;
    const coldest = this.cooling.at(1);
    let reward = coldest;
    for (let sweep = 0; table.excess > 0 && sweep < mostRestoringSweeps && !this.isOver; sweep++) {
      multipliers.enforce(reward);
      this.sweep(coldest);
      reward *= rewardGrowth;
    }
    multipliers.enforce();
    if (table.excess === 0 || this.isOver) return;
    this.isOver = !this.context.repair({ schedule: Uint16Array.from(table.placementOf), changed: [] }, []);
  }

  /** Cools from the lowest temperature to none. */
  private finish(planned: number): Individual | undefined {
    const sweeps = Math.max(ANNEALING.fewestDescentSweeps, planned);
    for (let sweep = 1; sweep <= sweeps && !this.isOver; sweep++) this.sweep(this.cooling.at(1) * (1 - sweep / sweeps));
    return Number.isFinite(this.bestCost) ? { schedule: this.best.slice(), cost: this.bestCost } : undefined;
  }

  private sweep(temperature: number): void {
    const { evaluator, context } = this;
    this.annealer.sweep(temperature);
    context.memory.moves += evaluator.model.movable.length;
    if (!evaluator.isBiased && evaluator.table.excess === 0 && evaluator.cost < this.bestCost) {
      this.bestCost = evaluator.cost;
      this.best.set(evaluator.table.placementOf);
    }
    this.isOver = this.bestCost <= context.goal || context.shouldStop();
  }
}
