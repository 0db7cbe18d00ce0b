import { type Schedule, UNPLACED } from '../league/league.ts';
import type { Board } from './board.ts';
import { lengthAt } from './lists.ts';
import { MinConflicts } from './min-conflicts.ts';
import { OrTree, type Outcome, sameSchedule } from './or-tree.ts';
import type { Random } from './random.ts';

export interface RepairOrder {
  /** Where to begin; nothing is placed when it is left out. It may be incomplete and break rules. */
  readonly from?: Schedule;
  /** Events that should keep their slots in `from` if others can give way. */
  readonly favoured?: readonly number[];
  readonly unlike?: readonly Schedule[];
  /** 0 at first. Each further attempt works twice as long, so that enough of them settle any league. */
  readonly attempt?: number;
  readonly shouldStop: () => boolean;
}

const FIRST_TABU_STEPS = 200;
const TABU_STEPS_PER_EVENT = 4;
const FIRST_PATIENCE = 300;
const MOST_TABU_STEPS = 2 ** 30;

export function tabuSteps(eventCount: number, attempt: number): number {
  return Math.min(MOST_TABU_STEPS, (FIRST_TABU_STEPS + TABU_STEPS_PER_EVENT * eventCount) * 2 ** attempt);
}

/** Turns anything into the nearest valid schedule: min-conflicts proposes, and the or-tree decides. */
export class Repair {
  /** The valid schedule after `found`, and the near miss otherwise. The next call overwrites it. */
  readonly schedule: Uint16Array;
  private readonly board: Board;
  private readonly random: Random;
  private readonly minConflicts: MinConflicts;
  private readonly nothingPlaced: Int32Array;
  private readonly everyEventHasASlot: boolean;
  private tree: OrTree | undefined;

  /** The board is working space: a repair leaves anything on it. */
  constructor(board: Board, random: Random) {
    const { eventCount, domain } = board.rules;
    this.board = board;
    this.random = random;
    this.minConflicts = new MinConflicts(board, random);
    this.schedule = new Uint16Array(eventCount);
    this.nothingPlaced = new Int32Array(eventCount).fill(UNPLACED);
    this.everyEventHasASlot = this.nothingPlaced.every((_, event) => lengthAt(domain, event) > 0);
  }

  run({ from = this.nothingPlaced, favoured = [], unlike = [], attempt = 0, shouldStop }: RepairOrder): Outcome {
    if (!this.everyEventHasASlot) return 'exhausted';
    const isValid = this.minConflicts.untangle(from, favoured, tabuSteps(from.length, attempt), shouldStop);
    const hint = this.schedule;
    hint.set(this.board.slotOf);
    // With such a hint the tree's first leaf is the hint itself, so the walk can be spared.
    if (isValid && !unlike.some((other) => sameSchedule(hint, other))) return 'found';

    this.tree ??= new OrTree(this.board.rules, this.random);
    const outcome = this.tree.search({ hint, unlike, patience: FIRST_PATIENCE * 2 ** attempt, shouldStop });
    if (outcome === 'found') this.schedule.set(this.tree.slotOf);
    return outcome;
  }
}
