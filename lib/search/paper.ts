import type { Birth, ExtensionRules } from './control.ts';
import { crossOneEvent, type Draft, mutate, swapMutate } from './mutations.ts';
import type { Member, Population } from './population.ts';
import type { Workshop } from './workshop.ts';

/** The paper leaves both numbers open. */
const SEEDED = 10;
const THRESHOLD = 30;

/** The rules exactly as the paper gives them: the best are the parents, and a child differs from them by little. */
export class PaperRules implements ExtensionRules {
  readonly threshold = THRESHOLD;
  readonly deleteCounts = true;
  private readonly workshop: Workshop;

  constructor(workshop: Workshop) {
    this.workshop = workshop;
  }

  random(): Birth {
    const { workshop } = this;
    const children: Member[] = [];
    do {
      const child = workshop.grow(children.length === 0 ? workshop.task.start : undefined, children);
      if (!child) break;
      children.push(child);
    } while (children.length < SEEDED && !workshop.shouldStop());
    return { parents: [], children };
  }

  crossover({ members: [first, second] }: Population): Birth {
    return this.repaired(crossOneEvent(first.slots, second.slots, this.workshop.random), [first, second]);
  }

  mutate({ members: [best] }: Population): Birth {
    return this.repaired([mutate(this.workshop.task.problem, best.slots, this.workshop.random)], [best]);
  }

  swapMutate({ members: [best] }: Population): Birth {
    return this.repaired([swapMutate(this.workshop.task.problem, best.slots, this.workshop.random)], [best]);
  }

  admit(population: Population, child: Member): void {
    population.add(child);
  }

  private repaired(drafts: readonly Draft[], parents: readonly Member[]): Birth {
    return { parents, children: drafts.flatMap((draft) => this.workshop.mend(draft, parents) ?? []) };
  }
}
