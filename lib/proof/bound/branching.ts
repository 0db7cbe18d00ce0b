import { breachesOf } from '../../league/breaches.ts';
import { judge } from '../../league/judge.ts';
import type { EventIndex } from '../../league/league.ts';
import { overlap } from '../../model/time.ts';
import type { Stakes } from './ascent.ts';
import type { Choices, Column } from './choices.ts';
import type { Pursuit } from './pursuit.ts';
import type { Relaxation, Snapshot } from './relaxation.ts';

/** The schedules that use none of the closed columns. None of them costs less than `bound`. */
interface Branch {
  readonly bound: number;
  readonly closed: readonly Column[];
  readonly start: Snapshot;
}

const ROUNDS_A_BRANCH = 3;
/** What a branch costs beside its rounds, in the relaxation's steps. */
const OVERHEAD = 20_000;

/** Branch and bound on the relaxation. It always splits the lowest branch, whose bound holds for the whole league. */
export class Branching {
  private readonly choices: Choices;
  private readonly relaxation: Relaxation;
  private readonly stakes: Stakes;
  /** The lowest bound last, and the newest last among equals, so that a tie is followed down to a schedule. */
  private readonly open: Branch[] = [];
  /** The cost of the best schedule met here. The search's own is not used, since its timing varies. */
  private ceiling = Number.POSITIVE_INFINITY;
  private visits = 0;

  constructor(choices: Choices, relaxation: Relaxation, stakes: Stakes) {
    this.choices = choices;
    this.relaxation = relaxation;
    this.stakes = stakes;
  }

  get work(): number {
    return this.relaxation.work + this.visits * (OVERHEAD + 20 * this.choices.constraints.length);
  }

  /** Returns whether the bound is now the optimum, or the league has no schedule. */
  run(pursuit: Pursuit, isSpent: () => boolean): boolean {
    this.open.push({ bound: pursuit.bound, closed: [], start: this.relaxation.snapshot() });
    for (let branch = this.open.pop(); branch && branch.bound < this.ceiling; branch = this.open.pop()) {
      pursuit.raise(branch.bound);
      if (pursuit.isOver || isSpent()) return false;
      this.visit(branch);
    }
    pursuit.raise(this.ceiling);
    return true;
  }

  private visit(branch: Branch): void {
    const { choices, relaxation, stakes } = this;
    this.visits++;
    const closed = new Set(branch.closed);
    const options = choices.league.events.map(({ index }) =>
      this.columnsOf(index).filter((column) => !closed.has(column)),
    );
    if (options.some((columns) => columns.length === 0)) return;

    relaxation.restore(branch.start, closed);
    let { bound } = branch;
    const boldnesses = [stakes.most, Math.sqrt(stakes.most * stakes.least), 0.5 * stakes.least];
    for (let round = 0; round < ROUNDS_A_BRANCH; round++) {
      bound = Math.max(bound, Math.ceil(relaxation.round(boldnesses[round])));
    }
    const { shares } = relaxation;
    const favourites = options.map((columns) => columns.reduce((a, b) => (shares[b] > shares[a] ? b : a)));
    const troubled = this.tryAsSchedule(favourites);
    if (bound >= this.ceiling) return;

    // The least decided event is split on; failing that, one that breaks a rule.
    const doubt = (event: EventIndex): number => 1 - shares[favourites[event]] + (troubled.has(event) ? 0.25 : 0);
    const undecided = options.flatMap((columns, event) => (columns.length > 1 ? [event] : []));
    if (undecided.length === 0) return;
    const event = undecided.reduce((a, b) => (doubt(b) > doubt(a) ? b : a));
    const start = relaxation.snapshot();
    this.add({ bound, start, closed: [...closed, favourites[event]] });
    this.add({ bound, start, closed: [...closed, ...this.ruledOutBy(event, favourites[event])] });
  }

  /** Lowers the ceiling if the columns make a valid schedule. Returns the events that break a rule. */
  private tryAsSchedule(columns: readonly Column[]): Set<EventIndex> {
    const { league, slotOf, weights, constraints, unit } = this.choices;
    const schedule = columns.map((column) => slotOf[column]);
    const breaches = breachesOf(league, schedule, constraints);
    if (breaches.length === 0)
      this.ceiling = Math.min(this.ceiling, judge(league, schedule, weights, []).penalty / unit);
    return new Set(breaches.flatMap(({ events }) => events));
  }

  private columnsOf(event: EventIndex): Column[] {
    const columns: Column[] = [];
    for (let column = this.choices.first[event]; column < this.choices.first[event + 1]; column++) columns.push(column);
    return columns;
  }

  /** The event's other columns, and those of its rivals that overlap the chosen one. */
  private ruledOutBy(event: EventIndex, chosen: Column): Column[] {
    const { league, slotOf, graph } = this.choices;
    const clashes = (column: Column): boolean => overlap(league.slots[slotOf[column]], league.slots[slotOf[chosen]]);
    const rivals = graph[event].flat().filter((rival) => rival !== event);
    return [
      ...this.columnsOf(event).filter((column) => column !== chosen),
      ...rivals.flatMap((rival) => this.columnsOf(rival).filter(clashes)),
    ];
  }

  private add(branch: Branch): void {
    this.open.splice(this.open.findLastIndex(({ bound }) => bound >= branch.bound) + 1, 0, branch);
  }
}
