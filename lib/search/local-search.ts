import { Annealer } from './annealer.ts';
import { Graft } from './graft.ts';
import type { Member } from './population.ts';
import type { Score } from './score.ts';
import { Temperatures } from './temperatures.ts';
import type { Workshop } from './workshop.ts';

export interface Treatment {
  readonly sweeps: number;
  /** Where on the cooling schedule to begin: at 0 the schedule melts, and near 1 it barely changes. */
  readonly from: number;
  /** Schedules whose better parts are to be passed on. */
  readonly donors: readonly Member[];
}

// Shares of the sweeps.
const SETTLING_SHARE = 0.06;
const CLOSING_SHARE = 0.02;
/** Where on the cooling schedule the slots' loads are settled after a graft. */
const SETTLING_FROM = 0.93;
const GRAFT_AT = 0.95;
const FEWEST_CLOSING_SWEEPS = 4;
const MOST_DRAINING_SWEEPS = 100;
const REWARD_GROWTH = 1.25;

/** Improves the schedule on the workshop's score: anneals it under tolls, grafts, then brings it within every maximum. */
export class LocalSearch {
  private readonly annealer: Annealer;
  private readonly workshop: Workshop;
  private readonly score: Score;
  private readonly graft: Graft;
  private readonly temperatures: Temperatures;
  private readonly bestSlots: Uint16Array;
  private bestCost = 0;
  private isOver = false;

  constructor(workshop: Workshop) {
    const { score, random } = workshop;
    this.workshop = workshop;
    this.score = score;
    this.annealer = new Annealer(score, random);
    this.graft = new Graft(score, random);
    this.temperatures = new Temperatures(score.problem);
    this.bestSlots = new Uint16Array(score.problem.rules.eventCount);
  }

  /** The score holds a valid schedule. Returns the cheapest valid one met after leaving it, if there was any. */
  improve({ sweeps, from, donors }: Treatment): Member | undefined {
    const { tolls } = this.score;
    const { findings } = this.workshop;
    this.begin();
    tolls.open(findings.slotPrices);
    this.anneal(sweeps * (1 - SETTLING_SHARE - CLOSING_SHARE), from, donors);
    tolls.flatten();
    for (const donor of this.isOver ? [] : donors) this.crossWith(donor);
    this.cool(sweeps * SETTLING_SHARE, Math.max(from, donors.length > 0 ? SETTLING_FROM : GRAFT_AT), 1);
    findings.slotPrices = tolls.prices.slice();
    this.drain();
    this.quench(sweeps * CLOSING_SHARE);
    return this.finish();
  }

  /** A few sweeps straight downhill that never leave the valid schedules. */
  descend(): Member | undefined {
    this.begin();
    this.quench(0);
    return this.finish();
  }

  private begin(): void {
    this.bestCost = Number.POSITIVE_INFINITY;
    this.isOver = false;
  }

  private finish(): Member | undefined {
    return Number.isFinite(this.bestCost) ? { slots: this.bestSlots.slice(), cost: this.bestCost } : undefined;
  }

  /**
   * A faint pull toward the donors breaks ties their way. The outcome then differs from them only where it has a reason
   * to, and the differences fall into groups small enough to graft.
   */
  private anneal(sweeps: number, from: number, donors: readonly Member[]): void {
    const { score } = this;
    for (const donor of donors) score.pull(donor.slots, this.temperatures.at(1) / donors.length);
    this.cool(sweeps, from, GRAFT_AT);
    if (!score.isExact) score.reset(score.board.slotOf.slice());
  }

  private cool(sweeps: number, from: number, to: number): void {
    for (let sweep = 0; sweep < sweeps && !this.isOver; sweep++) {
      const temperature = this.temperatures.at(from + ((to - from) * sweep) / sweeps);
      this.score.tolls.adapt(temperature);
      this.sweep(temperature);
    }
  }

  /** Grafts both ways and keeps the cheaper outcome, since a group too large to pass on stays with the side that has it. */
  private crossWith(donor: Member): void {
    const { score, graft } = this;
    graft.takeFrom(donor.slots);
    const grafted = Uint16Array.from(score.board.slotOf);
    const outlay = score.cost + score.tolls.rent;
    score.reset(donor.slots);
    graft.takeFrom(grafted);
    if (score.cost + score.tolls.rent > outlay) score.reset(grafted);
  }

  /** Closes the tolls, and pays more and more for leaving an overfull slot until none is left. */
  private drain(): void {
    const { tolls } = this.score;
    const coldest = this.temperatures.at(1);
    let reward = coldest;
    tolls.close();
    for (let sweep = 0; tolls.excess > 0 && sweep < MOST_DRAINING_SWEEPS && !this.isOver; sweep++) {
      tolls.reward(reward);
      this.sweep(coldest);
      reward = Math.max(reward * REWARD_GROWTH, this.temperatures.at(1 - sweep / MOST_DRAINING_SWEEPS));
    }
    tolls.close();
    if (tolls.excess === 0 || this.isOver) return;
    this.isOver = !this.workshop.mend({ slots: Uint16Array.from(this.score.board.slotOf), changed: [] }, []);
  }

  private quench(planned: number): void {
    const sweeps = Math.max(FEWEST_CLOSING_SWEEPS, planned);
    for (let sweep = 1; sweep <= sweeps && !this.isOver; sweep++)
      this.sweep(this.temperatures.at(1) * (1 - sweep / sweeps));
  }

  private sweep(temperature: number): void {
    const { score, workshop } = this;
    this.annealer.sweep(temperature);
    workshop.findings.moves += score.problem.movable.length;
    if (score.isExact && score.tolls.excess === 0 && score.cost < this.bestCost) {
      this.bestCost = score.cost;
      this.bestSlots.set(score.board.slotOf);
    }
    this.isOver = this.bestCost <= workshop.goal || workshop.shouldStop();
  }
}
