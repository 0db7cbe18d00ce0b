import type { Birth, ExtensionRules } from './control.ts';
import { LocalSearch } from './local-search.ts';
import { type Draft, mutate, swapMutate } from './mutations.ts';
import { sameSchedule } from './or-tree.ts';
import { sweepsIn } from './pace.ts';
import type { Member, Population } from './population.ts';
import type { Workshop } from './workshop.ts';

const THRESHOLD = 4;
const TOURNAMENT = 3;
/** Two schedules are near when fewer than this share of the events fare differently in them. */
const DISTANCE_FLOOR = 0.05;
/** A child starts anywhere from the top of the cooling schedule down to here. */
const MILDEST_REHEAT = 0.15;
/** A schedule that was handed in is warmed only this much at first. */
const GENTLE_START = 0.8;
/** A roomy league reaches its optimum in this many sweeps, before the code has even warmed up. */
const BRIEF_SWEEPS = 5;

/** The paper's rules, with parents picked by tournament and every child improved by local search. */
export class HybridRules implements ExtensionRules {
  readonly threshold = THRESHOLD;
  /** Delete takes no time and a child takes long, so an island that only deleted would sit idle for a batch. */
  readonly deleteCounts = false;
  private readonly workshop: Workshop;
  private readonly localSearch: LocalSearch;

  constructor(workshop: Workshop) {
    this.workshop = workshop;
    this.localSearch = new LocalSearch(workshop);
  }

  /** One schedule is enough, since a reheated child is as good as a fresh one. It is at hand at once. */
  random(): Birth {
    const { workshop, localSearch } = this;
    const { start } = workshop.task;
    let best = workshop.grow(start, []);
    if (!best) return { parents: [], children: [] };
    const anneal = (sweeps: number) => () =>
      localSearch.improve({ sweeps, from: start ? GENTLE_START : 0, donors: [] });
    const stages = [() => localSearch.descend(), anneal(BRIEF_SWEEPS), anneal(this.sweeps)];
    for (const stage of stages) {
      const improved: Member | undefined = best.cost > workshop.goal ? stage() : undefined;
      if (improved && improved.cost < best.cost) best = improved;
    }
    return { parents: [], children: [best] };
  }

  crossover({ members }: Population): Birth {
    const first = this.tournament(members);
    const others = members.filter((member) => member !== first);
    const distant = others.filter((member) => !this.areNear(first, member));
    const second = this.tournament(distant.length > 0 ? distant : others);
    return this.raise({ slots: first.slots, changed: [] }, [second, first]);
  }

  mutate({ members }: Population): Birth {
    const parent = this.tournament(members);
    return this.raise(mutate(this.workshop.task.problem, parent.slots, this.workshop.random), [parent]);
  }

  swapMutate({ members }: Population): Birth {
    const parent = this.tournament(members);
    return this.raise(swapMutate(this.workshop.task.problem, parent.slots, this.workshop.random), [parent]);
  }

  /** A child competes with the members near it and not with the rest, so that one family cannot fill the set. */
  admit(population: Population, child: Member): void {
    const near = population.members.filter((member) => this.areNear(child, member));
    if (near.some((member) => member.cost < child.cost)) return;
    for (const member of near) population.remove(member);
    population.add(child);
  }

  private get sweeps(): number {
    return sweepsIn(this.workshop.task.problem, this.workshop.generation);
  }

  /** Repairs the draft, reheats it, and lets the parents pass on what they still do better. */
  private raise(draft: Draft, parents: readonly Member[]): Birth {
    const { workshop } = this;
    const from = workshop.random.fraction() * MILDEST_REHEAT;
    const improved =
      workshop.mend(draft, []) && this.localSearch.improve({ sweeps: this.sweeps, from, donors: parents });
    const isParent = improved && parents.some((parent) => sameSchedule(parent.slots, improved.slots));
    const child = isParent ? workshop.mend({ slots: improved.slots, changed: [] }, parents) : improved;
    return { parents, children: child ? [child] : [] };
  }

  private tournament(ranked: readonly Member[]): Member {
    let winner = ranked.length;
    for (let entrant = 0; entrant < TOURNAMENT; entrant++)
      winner = Math.min(winner, this.workshop.random.below(ranked.length));
    return ranked[winner];
  }

  /** Events that sit in different slots and gain by neither do not count: they differ in any two schedules. */
  private areNear(a: Member, b: Member): boolean {
    const { placementCost, movable, rules } = this.workshop.task.problem;
    let differing = 0;
    for (const event of movable) {
      const row = rules.row[event];
      if (placementCost[row + a.slots[event]] !== placementCost[row + b.slots[event]]) differing++;
    }
    return differing < DISTANCE_FLOOR * movable.length;
  }
}
