import { sameSchedule } from './or-tree.ts';
import type { Random } from './random.ts';

/** A valid schedule and its cost. Never changed once made, so islands and checkpoints share members freely. */
export interface Member {
  readonly slots: Uint16Array;
  readonly cost: number;
}

const DELETED_SHARE = 0.2;

/** The paper's set of valid schedules, kept ranked: cheapest first, and the older of two equals on the left. */
export class Population {
  readonly members: Member[];

  constructor(members: readonly Member[]) {
    this.members = [...members];
  }

  get size(): number {
    return this.members.length;
  }

  /** Says whether the schedule was new to the set. */
  add(member: Member): boolean {
    if (this.members.some((other) => other.cost === member.cost && sameSchedule(other.slots, member.slots))) {
      return false;
    }
    this.members.splice(this.members.findLastIndex((other) => other.cost <= member.cost) + 1, 0, member);
    return true;
  }

  remove(member: Member): void {
    const at = this.members.indexOf(member);
    if (at >= 0) this.members.splice(at, 1);
  }

  /**
   * The paper's Delete: a random fifth of those worse than average, and at least one.
   * When all are equal, any but the leftmost may go, or the set would stay at its threshold for ever.
   */
  deleteSomeOfTheWorse(random: Random): void {
    const average = this.members.reduce((sum, member) => sum + member.cost, 0) / this.size;
    const rest = this.members.slice(1);
    const worse = rest.filter((member) => member.cost > average);
    const candidates = random.shuffle(worse.length > 0 ? worse : rest);
    for (const member of candidates.slice(0, Math.ceil(candidates.length * DELETED_SHARE))) this.remove(member);
  }
}
