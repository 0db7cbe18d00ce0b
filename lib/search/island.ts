import { type ExtensionRules, extend } from './control.ts';
import { HybridRules } from './hybrid.ts';
import { PaperRules } from './paper.ts';
import { type Member, Population } from './population.ts';
import { Random, type RandomState } from './random.ts';
import { type IslandMemory, noFindings, type Task, Workshop } from './workshop.ts';

/** One population and all that its future depends on. Plain data: this is what a checkpoint holds. */
export interface Island {
  readonly index: number;
  /** The last round whose orders it has taken up. */
  readonly round: number;
  /** How many generations it has been through. */
  readonly generation: number;
  readonly random: RandomState;
  readonly members: readonly Member[];
  /** The first schedule it found at its lowest cost. */
  readonly best?: Member;
  readonly findings: IslandMemory;
}

/** What the islands are to do next. */
export interface Orders {
  readonly round: number;
  readonly untilGeneration: number;
  /** An island stops as soon as it has a schedule this cheap. */
  readonly goal: number;
  /** By island: a neighbour's best schedule, for it to take in. */
  readonly migrants: readonly (Member | null)[];
}

export function newIsland(task: Task, index: number): Island {
  const findings = noFindings(task.problem);
  return { index, round: 0, generation: 0, random: new Random(task.seed, index).save(), members: [], findings };
}

const toolsByTask = new WeakMap<Task, { readonly workshop: Workshop; readonly rules: ExtensionRules }>();

function toolsFor(task: Task): { readonly workshop: Workshop; readonly rules: ExtensionRules } {
  let tools = toolsByTask.get(task);
  if (!tools) {
    const workshop = new Workshop(task);
    tools = { workshop, rules: task.strategy === 'paper' ? new PaperRules(workshop) : new HybridRules(workshop) };
    toolsByTask.set(task, tools);
  }
  return tools;
}

/** Applies rules until the ordered generation, the goal, or there is no rule left to apply. */
export function evolveIsland(task: Task, island: Island, orders: Orders, shouldStop: () => boolean): Island {
  const { workshop, rules } = toolsFor(task);
  const { random } = workshop;
  const findings = { ...island.findings };
  Object.assign(workshop, { findings, goal: orders.goal, shouldStop });
  random.restore(island.random);

  const population = new Population(island.members);
  const migrant = island.round < orders.round ? orders.migrants[island.index] : undefined;
  if (migrant) rules.admit(population, migrant);

  let { generation, best } = island;
  while (generation < orders.untilGeneration && !findings.exhausted && !(best && best.cost <= orders.goal)) {
    // The first island always tries once, so that the shortest time limit still gives an answer.
    if ((generation > 0 || island.index > 0) && shouldStop()) break;
    workshop.generation = generation;
    for (const child of extend(population, rules, random)) if (!best || child.cost < best.cost) best = child;
    generation++;
    // Attempts on an empty set grow longer each time, so the run looks up after each.
    if (population.size === 0) break;
  }
  const { members } = population;
  return {
    ...island,
    round: orders.round,
    generation,
    random: random.save(),
    members,
    ...(best && { best }),
    findings,
  };
}
