import type { Schedule } from '../model/model.ts';
import type { Evaluator } from './evaluator.ts';
import type { Individual } from './genetic/population.ts';
import type { TreeOutcome } from './or-tree/or-tree.ts';
import { Repair } from './or-tree/repair.ts';
import { REPAIR } from './parameters.ts';
import { Random } from './random.ts';
import { type CompiledModel, type Representation, represent } from './representation.ts';

export const STRATEGIES = ['hybrid', 'paper'] as const;
export type Strategy = (typeof STRATEGIES)[number];

/** What every island of a run searches, and how. Plain data, so that a thread can be sent it. */
export interface SearchTask {
  readonly model: CompiledModel;
  readonly strategy: Strategy;
  readonly seed: number;
  /** A schedule to start from, complete and valid or not. */
  readonly start?: Schedule;
}

/** A parent's schedule with a few events changed. It may break constraints until it is repaired. */
export interface Mutant {
  readonly schedule: Int32Array;
  readonly changed: readonly number[];
}

/** What an island has learned that is not in its population. */
export interface IslandMemory {
  /** How many times in a row the or-tree gave up on filling an empty set. */
  failedAttempts: number;
  /** The latest schedules that it gave up on. They tell what stands in the way. */
  nearMisses: Int32Array[];
  /** The or-tree has tried every branch: the schedules found so far, if any, are all that exist. */
  exhausted: boolean;
  /** How many moves it has priced. A repair counts as one. */
  moves: number;
}

export function emptyMemory(): IslandMemory {
  return { failedAttempts: 0, nearMisses: [], exhausted: false, moves: 0 };
}

/**
 * What the rules work with. It is large, so a thread builds it once and uses it for one island after
 * another. Each use resets what it reads, so no island has any effect on another.
 */
export class SearchContext {
  readonly task: SearchTask;
  readonly random = new Random(0);
  readonly representation: Representation;
  readonly evaluator: Evaluator;
  memory = emptyMemory();
  generation = 0;
  /** A cost at which there is no need to look further. */
  goal = 0;
  shouldStop: () => boolean = () => false;
  private readonly repairer: Repair;

  constructor(task: SearchTask) {
    this.task = task;
    this.representation = represent(task.model, this.random);
    this.evaluator = this.representation.evaluator;
    this.repairer = new Repair(this.representation, this.random);
  }

  /** A valid schedule from the or-tree, left on the evaluator, if this attempt finds one. */
  construct(from: Schedule | undefined, unlike: readonly Individual[]): Individual | undefined {
    const { memory, shouldStop } = this;
    const attempt = memory.failedAttempts;
    const outcome = this.repairer.run({ from, unlike: unlike.map(({ schedule }) => schedule), attempt, shouldStop });
    if (outcome === 'gave up' && unlike.length === 0) {
      memory.failedAttempts++;
      memory.nearMisses = [...memory.nearMisses, this.repairer.schedule.slice()].slice(-REPAIR.nearMissesKept);
    }
    return this.evaluated(outcome);
  }

  /** The valid schedule nearest to the mutant that is none of its parents, left on the evaluator, if one is found soon. */
  repair({ schedule, changed }: Mutant, parents: readonly Individual[]): Individual | undefined {
    this.memory.moves++;
    const unlike = parents.map((parent) => parent.schedule);
    return this.evaluated(
      this.repairer.run({ from: schedule, favoured: changed, unlike, shouldStop: this.shouldStop }),
    );
  }

  private evaluated(outcome: TreeOutcome): Individual | undefined {
    if (outcome === 'exhausted') this.memory.exhausted = true;
    if (outcome !== 'found') return undefined;
    this.evaluator.reset(this.repairer.schedule);
    return { schedule: this.repairer.schedule.slice(), cost: this.evaluator.cost };
  }
}
