import type { Schedule } from '../league/league.ts';
import type { Strategy } from '../run/options.ts';
import type { Draft } from './mutations.ts';
import type { Member } from './population.ts';
import type { Problem } from './problem.ts';
import { Random } from './random.ts';
import { Repair } from './repair.ts';
import { Score } from './score.ts';

/** What every island of a run searches, and how. Plain data, so that it can be posted to a thread. */
export interface Task {
  readonly problem: Problem;
  readonly strategy: Strategy;
  readonly seed: number;
  /** A schedule to start from, complete and valid or not. */
  readonly start?: Schedule;
}

/** What an island has learned that is not in its population. */
export interface IslandMemory {
  /** How many times in a row the or-tree gave up on filling an empty set. */
  failedAttempts: number;
  /** The latest schedules it gave up on. They tell what stands in the way. */
  nearMisses: Uint16Array[];
  /** The or-tree has tried every branch: the schedules found so far, if any, are all that exist. */
  exhausted: boolean;
  /** By slot: what a place there was last found to be worth. */
  slotPrices: Float64Array;
  /** How many moves it has priced, drafts included. */
  moves: number;
}

export function noFindings({ rules }: Problem): IslandMemory {
  const slotPrices = new Float64Array(rules.slotCount);
  return { failedAttempts: 0, nearMisses: [], exhausted: false, slotPrices, moves: 0 };
}

const NEAR_MISSES_KEPT = 8;

/**
 * The tables and tools that the rules work with. They are large, so a thread builds them once and lends them to
 * one island after another; each use resets what it reads, so no island sees a trace of another.
 */
export class Workshop {
  readonly task: Task;
  readonly random = new Random(0);
  readonly score: Score;
  findings: IslandMemory;
  generation = 0;
  /** A cost at which there is no need to look further. */
  goal = 0;
  shouldStop: () => boolean = () => false;
  private readonly repair: Repair;

  constructor(task: Task) {
    this.task = task;
    this.findings = noFindings(task.problem);
    this.score = new Score(task.problem);
    this.repair = new Repair(this.score.board, this.random);
  }

  /** A valid schedule from the or-tree, left on the score, if this attempt finds one. */
  grow(from: Schedule | undefined, unlike: readonly Member[]): Member | undefined {
    const { findings, shouldStop } = this;
    const attempt = findings.failedAttempts;
    const outcome = this.repair.run({ from, unlike: unlike.map((member) => member.slots), attempt, shouldStop });
    if (outcome === 'gave up' && unlike.length === 0) {
      findings.failedAttempts++;
      findings.nearMisses = [...findings.nearMisses, this.repair.schedule.slice()].slice(-NEAR_MISSES_KEPT);
    }
    return this.collect(outcome);
  }

  /** The valid schedule nearest to the draft that is none of its parents, left on the score, if one is found soon. */
  mend({ slots, changed }: Draft, parents: readonly Member[]): Member | undefined {
    this.findings.moves++;
    const unlike = parents.map((parent) => parent.slots);
    return this.collect(this.repair.run({ from: slots, favoured: changed, unlike, shouldStop: this.shouldStop }));
  }

  private collect(outcome: ReturnType<Repair['run']>): Member | undefined {
    if (outcome === 'exhausted') this.findings.exhausted = true;
    if (outcome !== 'found') return undefined;
    this.score.reset(this.repair.schedule);
    return { slots: this.repair.schedule.slice(), cost: this.score.cost };
  }
}
