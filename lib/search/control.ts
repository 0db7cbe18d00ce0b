import type { Member, Population } from './population.ts';
import type { Random } from './random.ts';

/** One application of a rule that makes schedules. A child is valid and unlike its parents. */
export interface Birth {
  readonly parents: readonly Member[];
  readonly children: readonly Member[];
}

/** A strategy's reading of the paper's rules. Delete is the same for all. */
export interface ExtensionRules {
  /** The size at which the set is thinned. */
  readonly threshold: number;
  /** Whether Delete is a generation of its own. If not, the next rule follows at once. */
  readonly deleteCounts: boolean;
  random(population: Population): Birth;
  crossover(population: Population): Birth;
  mutate(population: Population): Birth;
  swapMutate(population: Population): Birth;
  /** Takes a child into the set. */
  admit(population: Population, child: Member): void;
}

export type RuleName = 'random' | 'delete' | 'crossover' | 'mutate' | 'swapMutate';

/** The paper's search control. A lone schedule has no mate, so it mutates instead. */
export function chooseRule(size: number, threshold: number, random: Random): RuleName {
  if (size === 0) return 'random';
  if (size >= threshold) return 'delete';
  const draw = random.fraction();
  if (draw < 0.5) return size > 1 ? 'crossover' : 'mutate';
  return draw < 0.8 ? 'mutate' : 'swapMutate';
}

/** One generation: chooses a rule and applies it. Returns the children. */
export function extend(population: Population, rules: ExtensionRules, random: Random): readonly Member[] {
  const rule = chooseRule(population.size, rules.threshold, random);
  if (rule === 'delete') {
    population.deleteSomeOfTheWorse(random);
    return rules.deleteCounts ? [] : extend(population, rules, random);
  }
  const { children } = rules[rule](population);
  for (const child of children) rules.admit(population, child);
  return children;
}
