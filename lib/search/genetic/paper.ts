import type { Mutant, SearchContext } from '../context.ts';
import type { Evaluator } from '../evaluator.ts';
import { PAPER } from '../parameters.ts';
import type { Random } from '../random.ts';
import type { ExtensionRules, Individual, Offspring, Population } from './population.ts';
/** The rules exactly as the paper gives them: the best are the parents, and a child differs from them by little. */
export class PaperRules implements ExtensionRules {
  readonly threshold = PAPER.threshold;
  readonly deleteCounts = true;
  private readonly context: SearchContext;

  constructor(context: SearchContext) {
    this.context = context;
  }

  random(): Offspring {
    const { context } = this;
    const children: Individual[] = [];
    do {
      const child = context.construct(children.length === 0 ? context.task.start : undefined, children);
      if (!child) break;
      children.push(child);
    } while (children.length < PAPER.seeded && !context.shouldStop());
    return { parents: [], children };
  }

  crossover({ members: [first, second] }: Population): Offspring {
    return this.repaired(crossOneEvent(first.schedule, second.schedule, this.context.random), [first, second]);
  }

  mutate({ members: [best] }: Population): Offspring {
    return this.repaired([mutate(this.context.evaluator, best.schedule, this.context.random)], [best]);
  }

  swapMutate({ members: [best] }: Population): Offspring {
    return this.repaired([swapMutate(this.context.evaluator, best.schedule, this.context.random)], [best]);
  }

  admit(population: Population, child: Individual): void {
    population.add(child);
  }

  private repaired(mutants: readonly Mutant[], parents: readonly Individual[]): Offspring {
    return { parents, children: mutants.flatMap((mutant) => this.context.repair(mutant, parents) ?? []) };
  }
}

/** Mutate: an event takes the placement of another event of its kind. */
export function mutate(evaluator: Evaluator, parent: Int32Array, random: Random): Mutant {
  const [event, other] = twoOfAKind(evaluator, parent, random);
  return { schedule: parent.with(event, parent[other]), changed: [event] };
}

/** SwapMutate: two events of one kind trade placements. */
export function swapMutate(evaluator: Evaluator, parent: Int32Array, random: Random): Mutant {
  const [event, other] = twoOfAKind(evaluator, parent, random);
  return { schedule: parent.with(event, parent[other]).with(other, parent[event]), changed: [event, other] };
}

/** Crossover: each parent with one event where the other parent has it. The parents differ. */
export function crossOneEvent(first: Int32Array, second: Int32Array, random: Random): [Mutant, Mutant] {
  const differing = [...first.keys()].filter((event) => first[event] !== second[event]);
  const event = differing[random.below(differing.length)];
  return [
    { schedule: first.with(event, second[event]), changed: [event] },
    { schedule: second.with(event, first[event]), changed: [event] },
  ];
}

/**
 * Two events of one kind in different placements, of which the first may take the second's. When a few draws find none,
 * it is one event twice: the mutant is then its parent, and the repair moves on to the next valid schedule.
 */
function twoOfAKind(evaluator: Evaluator, schedule: Int32Array, random: Random): [number, number] {
  const { movable, eventKind, eventCount } = evaluator.model;
  for (let draw = 0; draw < PAPER.mutationDraws && movable.length > 0; draw++) {
    const event = movable[random.below(movable.length)];
    const other = random.below(eventCount);
    const fits = eventKind[event] === eventKind[other] && Number.isFinite(evaluator.unaryCost(event, schedule[other]));
    if (fits && schedule[event] !== schedule[other]) return [event, other];
  }
  return [0, 0];
}
