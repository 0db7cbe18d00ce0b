import type { Constraint, Decide } from '../../league/constraint.ts';
import type { EventIndex, League, Schedule } from '../../league/league.ts';
import { type Facts, factsAbout } from '../facts.ts';
import { firstFit } from './first-fit.ts';
import { type Refutation, refuteFacts } from './refute.ts';
import { type Needed, rotate } from './rotation.ts';

export interface Shrunk extends Facts {
  /** False when time ran out before every fact was shown to be needed. */
  readonly smallest: boolean;
}

/** How often the complete search may ask whether to stop, on one question in the first pass. */
const FIRST_PATIENCE = 64;
const PATIENCE_GROWTH = 8;
const CLIQUE_STEPS = 400_000;
/** A crowd larger than this is told as it was counted, with no search for smaller conflicts inside it. */
const MOST_TO_SEARCH_WITHIN = 250;

type Verdict = 'possible' | 'impossible' | 'unknown';

/** Leaves out of an impossible set of facts whatever it stays impossible without. */
class Shrinker {
  private facts: Facts & { readonly smallest?: boolean };
  private readonly needed: Needed = { events: new Set(), constraints: new Set() };
  private patience = FIRST_PATIENCE;
  private readonly league: League;
  private readonly decide: Decide;
  private readonly shouldStop: () => boolean;

  constructor(league: League, facts: Facts, decide: Decide, shouldStop: () => boolean) {
    this.league = league;
    this.facts = facts;
    this.decide = decide;
    this.shouldStop = shouldStop;
  }

  /**
   * Leaves out events while holding on to every constraint among the rest. Without this pass a conflict of twenty
   * could be smallest under its own constraints and yet hide two events that clash for another reason.
   */
  dropBystanders(all: readonly Constraint[]): void {
    const widen = (): void => {
      this.facts = factsAbout(this.facts.events, all);
    };
    widen();
    this.sift(
      () => this.openEvents(),
      (events) => {
        const before = this.facts;
        this.tryWithoutEvents(events);
        if (this.facts !== before) widen();
      },
    );
  }

  /** A hard question is put off to a later, more patient pass, by when the set is smaller. */
  run(): Shrunk {
    this.facts = this.refute(this.facts) ?? this.facts;
    while (!this.isSmallest() && !this.shouldStop()) {
      this.sift(
        () => this.openEvents(),
        (events) => this.tryWithoutEvents(events),
      );
      this.sift(
        () => this.openConstraints(),
        (constraints) => this.tryWithoutConstraints(constraints),
      );
      this.patience *= PATIENCE_GROWTH;
    }
    return { events: this.facts.events, constraints: this.facts.constraints, smallest: this.isSmallest() };
  }

  private isSmallest(): boolean {
    return this.facts.smallest || this.openEvents().length + this.openConstraints().length === 0;
  }

  /** Later events go first, so that a conflict is told with the earliest ones of the file. */
  private openEvents(): EventIndex[] {
    return this.facts.events.filter((event) => !this.needed.events.has(event)).reverse();
  }

  /** Single lines go first, so that one rule over a group is kept rather than many lines that say the same. */
  private openConstraints(): Constraint[] {
    const open = this.facts.constraints.filter((constraint) => !this.needed.constraints.has(constraint));
    const breadth = (each: Constraint): number => Number(each.rule !== 'not compatible' && each.rule !== 'unwanted');
    return open.reverse().sort((a, b) => breadth(a) - breadth(b));
  }

  /** Tries leaving out halves, then quarters, and so on down to single facts. */
  private sift<Fact>(open: () => Fact[], tryWithout: (facts: Fact[]) => void): void {
    for (let size = Number.POSITIVE_INFINITY; size > 1; ) {
      const pending = open();
      size = Math.ceil(Math.min(size, pending.length) / 2);
      // When the set is smallest already, the witness of one fact may show it, and spare all the finer rounds.
      const chunks = size > 1 ? [pending.slice(0, 1)] : [];
      for (let at = 0; at < pending.length; at += size) chunks.push(pending.slice(at, at + size));
      let stillOpen = new Set(pending);
      for (const chunk of chunks) {
        const trial = chunk.filter((fact) => stillOpen.has(fact));
        if (trial.length === 0) continue;
        if (this.facts.smallest || this.shouldStop()) return;
        tryWithout(trial);
        stillOpen = new Set(open());
      }
    }
  }

  private tryWithoutEvents(events: readonly EventIndex[]): void {
    const out = new Set(events);
    const rest = this.facts.events.filter((event) => !out.has(event));
    const onPlaced = (witness: Schedule): void => {
      if (events.length === 1) rotate(this.league, this.facts, events[0], witness, this.needed, this.shouldStop);
    };
    const verdict = this.adoptIfImpossible(factsAbout(rest, this.facts.constraints), onPlaced);
    if (verdict === 'possible' && events.length === 1) this.needed.events.add(events[0]);
  }

  private tryWithoutConstraints(constraints: readonly Constraint[]): void {
    const out = new Set(constraints);
    const rest = this.facts.constraints.filter((constraint) => !out.has(constraint));
    const verdict = this.adoptIfImpossible({ events: this.facts.events, constraints: rest });
    if (verdict === 'possible' && constraints.length === 1) this.needed.constraints.add(constraints[0]);
  }

  private refute(facts: Facts): Refutation | undefined {
    return refuteFacts(this.league, facts, { steps: CLIQUE_STEPS, shouldStop: this.shouldStop });
  }

  /** Counting comes first: a search takes exponential time over what counting sees at once. */
  private adoptIfImpossible(trial: Facts, onPlaced?: (witness: Schedule) => void): Verdict {
    const refutation = this.refute(trial);
    if (refutation) {
      this.facts = refutation;
      return 'impossible';
    }
    const fit = trial.events.length <= MOST_TO_SEARCH_WITHIN ? firstFit(this.league, trial) : undefined;
    if (fit) {
      onPlaced?.(fit);
      return 'possible';
    }
    let asked = 0;
    const givesUp = (): boolean => ++asked > this.patience || this.shouldStop();
    const verdict = this.decide(this.league, trial.events, trial.constraints, givesUp, onPlaced);
    if (verdict === 'impossible') this.facts = trial;
    return verdict;
  }
}

/** From facts that cannot all hold, some that still cannot, but can without any one of them. */
export function shrink(
  league: League,
  whole: Facts,
  refutation: Refutation | undefined,
  decide: Decide,
  shouldStop: () => boolean,
): Shrunk {
  if (refutation?.smallest && refutation.events.length > MOST_TO_SEARCH_WITHIN) return refutation;
  const shrinker = new Shrinker(league, refutation ?? whole, decide, shouldStop);
  shrinker.dropBystanders(whole.constraints);
  return shrinker.run();
}
