import { type Schedule, UNPLACED } from '../league/league.ts';
import { Domains } from './domains.ts';
import type { HardRules } from './hard-rules.ts';
import { lengthAt } from './lists.ts';
import type { Random } from './random.ts';

export interface Descent {
  /** The slot to try first for each event. */
  readonly hint: Schedule;
  /** Valid schedules that do not count as an answer. */
  readonly unlike: readonly Schedule[];
  /** How many dead ends to back out of before giving up. */
  readonly patience: number;
  readonly shouldStop: () => boolean;
}

/** `exhausted` is a proof: every branch was tried. */
export type Outcome = 'found' | 'exhausted' | 'gave up';

const DEAD_ENDS_BETWEEN_STOP_CHECKS = 256;

/**
 * The paper's or-tree: a complete backtracking search, most constrained event first, with forward checking.
 * A partial assignment leaves its event one slot, so the tree's first levels are the paper's start state.
 */
export class OrTree {
  /** The schedule, after `found`. */
  readonly slotOf: Int32Array;
  private readonly rules: HardRules;
  private readonly random: Random;
  private readonly domains: Domains;
  // The explicit stack: at each depth the event, how many of its branches were tried, and where they start.
  private readonly branching: Int32Array;
  private readonly tried: Int32Array;
  private readonly rotation: Int32Array;

  constructor(rules: HardRules, random: Random) {
    this.rules = rules;
    this.random = random;
    this.domains = new Domains(rules);
    this.slotOf = this.domains.slotOf;
    this.branching = new Int32Array(rules.eventCount);
    this.tried = new Int32Array(rules.eventCount);
    this.rotation = new Int32Array(rules.eventCount);
  }

  search({ hint, unlike, patience, shouldStop }: Descent): Outcome {
    const { domains, slotOf } = this;
    domains.reset(this.random);
    let depth = 0;
    let deadEnds = 0;
    let descending = true;
    while (depth >= 0) {
      if (depth === this.rules.eventCount) {
        if (!unlike.some((other) => sameSchedule(slotOf, other))) return 'found';
        descending = false;
        depth--;
        continue;
      }
      if (descending) this.open(depth);
      else domains.unassign(this.branching[depth]);

      const slot = this.nextBranch(depth, hint);
      descending = slot !== UNPLACED;
      if (descending) {
        domains.assign(this.branching[depth++], slot);
        continue;
      }
      domains.blame(this.branching[depth--]);
      deadEnds++;
      const tired = deadEnds > patience || (deadEnds % DEAD_ENDS_BETWEEN_STOP_CHECKS === 0 && shouldStop());
      if (tired && depth >= 0) return 'gave up';
    }
    return 'exhausted';
  }

  private open(depth: number): void {
    const event = this.domains.mostConstrained();
    this.branching[depth] = event;
    this.tried[depth] = 0;
    this.rotation[depth] = this.random.below(lengthAt(this.rules.domain, event));
  }

  /** The hinted slot, then the others from a random one on; `UNPLACED` when none is left. */
  private nextBranch(depth: number, hint: Schedule): number {
    const { domain } = this.rules;
    const event = this.branching[depth];
    const hinted = hint[event];
    if (this.tried[depth] === 0) {
      this.tried[depth]++;
      if (hinted !== UNPLACED && this.domains.isOpen(event, hinted)) return hinted;
    }
    const size = lengthAt(domain, event);
    while (this.tried[depth] <= size) {
      const slot = domain.items[domain.start[event] + ((this.rotation[depth] + this.tried[depth]++) % size)];
      if (slot !== hinted && this.domains.isOpen(event, slot)) return slot;
    }
    return UNPLACED;
  }
}

export function sameSchedule(a: Schedule, b: Schedule): boolean {
  for (let event = 0; event < a.length; event++) if (a[event] !== b[event]) return false;
  return true;
}
