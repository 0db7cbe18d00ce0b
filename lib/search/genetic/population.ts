// The paper's set of valid schedules, and the search control that chooses which rule extends it.

import { sumOf } from '../../model/collections.ts';
import { sameSchedule } from '../../model/model.ts';
import { PAPER } from '../parameters.ts';
import type { Random } from '../random.ts';

/** A valid schedule and its cost. Never changed once made, so islands and checkpoints share individuals freely. */
export interface Individual {
  readonly schedule: Int32Array;
  readonly cost: number;
}

/** Kept ranked: cheapest first, and the older of two equals on the left. */
export class Population {
  readonly members: Individual[];

  constructor(members: readonly Individual[]) {
    this.members = [...members];
  }

  get size(): number {
    return this.members.length;
  }

  /** Says whether the schedule was new to the set. */
  add(member: Individual): boolean {
    if (this.members.some(({ cost, schedule }) => cost === member.cost && sameSchedule(schedule, member.schedule)))
      return false;
    this.members.splice(this.members.findLastIndex((other) => other.cost <= member.cost) + 1, 0, member);
    return true;
  }

  remove(member: Individual): void {
    const at = this.members.indexOf(member);
    if (at >= 0) this.members.splice(at, 1);
  }

  /**
   * The paper's Delete: a random fifth of those worse than average, and at least one.
   * When all are equal, any but the leftmost may go, or the set would stay at its threshold for ever.
   */
  deleteSomeOfTheWorse(random: Random): void {
    const average = sumOf(this.members.map(({ cost }) => cost)) / this.size;
    const rest = this.members.slice(1);
    const worse = rest.filter((member) => member.cost > average);
    const candidates = random.shuffle(worse.length > 0 ? worse : rest);
    for (const member of candidates.slice(0, Math.ceil(candidates.length * PAPER.deletedShare))) this.remove(member);
  }
}

/** What one rule makes. A child is valid and unlike its parents. */
export interface Offspring {
  readonly parents: readonly Individual[];
  readonly children: readonly Individual[];
}

/** A strategy's reading of the paper's extension rules. Delete is the same for all. */
export interface ExtensionRules {
  /** The size at which Delete applies. */
  readonly threshold: number;
  /** Whether Delete is a generation of its own. If not, the next rule follows at once. */
  readonly deleteCounts: boolean;
  random(population: Population): Offspring;
  crossover(population: Population): Offspring;
  mutate(population: Population): Offspring;
  swapMutate(population: Population): Offspring;
  /** Takes a child into the set. */
  admit(population: Population, child: Individual): void;
}

/** A lone schedule has no mate, so it mutates instead. */
export function chooseRule(
  size: number,
  threshold: number,
  random: Random,
): 'random' | 'delete' | 'crossover' | 'mutate' | 'swapMutate' {
  if (size === 0) return 'random';
  if (size >= threshold) return 'delete';
  const draw = random.fraction();
  if (draw < PAPER.crossoverShare) return size > 1 ? 'crossover' : 'mutate';
  return draw < PAPER.crossoverShare + PAPER.mutateShare ? 'mutate' : 'swapMutate';
}

/** One generation: chooses a rule and applies it. Returns the children. */
export function extend(population: Population, rules: ExtensionRules, random: Random): readonly Individual[] {
  const rule = chooseRule(population.size, rules.threshold, random);
  if (rule === 'delete') {
    population.deleteSomeOfTheWorse(random);
    return rules.deleteCounts ? [] : extend(population, rules, random);
  }
  const { children } = rules[rule](population);
  for (const child of children) rules.admit(population, child);
  return children;
}
