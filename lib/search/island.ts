import { emptyMemory, type IslandMemory, SearchContext, type SearchTask } from './context.ts';
import { HybridRules } from './genetic/hybrid.ts';
import { PaperRules } from './genetic/paper.ts';
import { type ExtensionRules, extend, type Individual, Population } from './genetic/population.ts';
import { Random, type RandomState } from './random.ts';
/** One population and all that its future depends on. Plain data, so that it can be stored or sent to a thread. */
export interface Island {
  readonly index: number;
  /** The last round whose batch it has begun. */
  readonly round: number;
  /** How many generations it has been through. */
  readonly generation: number;
  readonly random: RandomState;
  readonly members: readonly Individual[];
  /** The first schedule that it found at its lowest cost. */
  readonly best?: Individual;
  readonly memory: IslandMemory;
}

/** What the islands are to do in one round. */
export interface Batch {
  readonly round: number;
  readonly untilGeneration: number;
  /** An island stops as soon as it has a schedule this cheap. */
  readonly goal: number;
  /** By island: another island's best schedule, for it to take in. */
  readonly migrants: readonly (Individual | null)[];
}

export function newIsland({ seed }: SearchTask, index: number): Island {
  return {
    index,
    round: 0,
    generation: 0,
    random: new Random(seed, index).save(),
    members: [],
    memory: emptyMemory(),
  };
}

export function meetsGoal({ best }: Pick<Island, 'best'>, { goal }: Batch): boolean {
  return best !== undefined && best.cost <= goal;
}

const contexts = new WeakMap<SearchTask, { readonly context: SearchContext; readonly rules: ExtensionRules }>();

function contextFor(task: SearchTask): { readonly context: SearchContext; readonly rules: ExtensionRules } {
  let known = contexts.get(task);
  if (!known) {
    const context = new SearchContext(task);
    known = { context, rules: task.strategy === 'paper' ? new PaperRules(context) : new HybridRules(context) };
    contexts.set(task, known);
  }
  return known;
}

/**
 * Applies rules until the batch's last generation, its goal, or there is no rule left to apply. An island that
 * `shouldStop` cuts short keeps what it has found, and catches up in the next round.
 */
export function evolveIsland(task: SearchTask, island: Island, batch: Batch, shouldStop: () => boolean): Island {
  const { context, rules } = contextFor(task);
  const { random } = context;
  const memory = { ...island.memory };
  Object.assign(context, { memory, goal: batch.goal, shouldStop });
  random.restore(island.random);

  const population = new Population(island.members);
  const migrant = island.round < batch.round ? batch.migrants[island.index] : undefined;
  if (migrant) rules.admit(population, migrant);

  let { generation, best } = island;
  while (generation < batch.untilGeneration && !memory.exhausted && !meetsGoal({ best }, batch)) {
    // The first island always tries once, so that the shortest time limit still gives an answer.
    if ((generation > 0 || island.index > 0) && shouldStop()) break;
    context.generation = generation;
    for (const child of extend(population, rules, random)) if (!best || child.cost < best.cost) best = child;
    generation++;
    // Attempts on an empty set double in length, so each is reviewed before the next.
    if (population.size === 0) break;
  }
  const { members } = population;
  return { index: island.index, round: batch.round, generation, random: random.save(), members, best, memory };
}
