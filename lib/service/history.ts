import type { Job } from '../run/job.ts';
import { type Review, review } from '../run/review.ts';
import { evolve, seed } from '../run/steps.ts';
import type { Island } from '../search/island.ts';
import { type Checkpoints, checkpointsOf } from './checkpoints.ts';
import { type StepContext, stopAt } from './context.ts';
import { deadlineOf } from './load.ts';
import type { RunRecord } from './record.ts';

/** An island that saves nothing for this many rounds is given up. */
const ROUNDS_BEFORE_LOST = 3;

/**
 * A run's rounds, each worked out from the checkpoints of the one before. Asking for a round that is stored reads it,
 * so a repeated step does no new work; a damaged one is worked out again, so the run ends as it would have.
 */
export class History {
  readonly #job: Job;
  readonly #checkpoints: Checkpoints;
  readonly #shouldStop: () => boolean;

  constructor(context: StepContext, run: RunRecord, job: Job) {
    this.#job = job;
    this.#checkpoints = checkpointsOf(context, run.id);
    this.#shouldStop = stopAt(context, deadlineOf(run, job.options));
  }

  island(round: number, index: number): Promise<Island> {
    return this.#checkpoints.island(round, index).obtain(() => this.#advance(round, index));
  }

  review(round: number): Promise<Review> {
    return this.#checkpoints.review(round).obtain(() => this.reviewSoFar(round));
  }

  /** Reviews whatever the islands have saved of this round, without storing the review. */
  async reviewSoFar(round: number): Promise<Review> {
    const previous = round === 0 ? undefined : await this.review(round - 1);
    const savedIn = previous ? [...previous.savedIn] : new Array<number>(this.#job.options.islands).fill(-1);
    const latestOf = async (index: number): Promise<Island | undefined> => {
      const saved = await this.#checkpoints.island(round, index).read(() => this.#advance(round, index));
      if (saved) savedIn[index] = round;
      return saved ?? (takesPart(savedIn[index], round + 1) ? this.#lastSaved(savedIn[index], index) : undefined);
    };
    const [bound, ...islands] = await Promise.all([
      this.#checkpoints.bound.read(),
      ...islandsIn(savedIn, round).map(latestOf),
    ]);
    const reported = islands.filter((island) => island !== undefined);
    return { progress: review(this.#job, previous?.progress, reported, bound, this.#shouldStop), savedIn };
  }

  async #advance(round: number, index: number): Promise<Island> {
    if (round === 0) return seed(this.#job, index, this.#shouldStop);
    const { progress, savedIn } = await this.review(round - 1);
    const island = (await this.#lastSaved(savedIn[index], index)) ?? seed(this.#job, index, this.#shouldStop);
    return evolve(this.#job, island, progress.batch, this.#shouldStop);
  }

  async #lastSaved(round: number, index: number): Promise<Island | undefined> {
    return round < 0 ? undefined : this.island(round, index);
  }
}

function takesPart(lastSavedIn: number, round: number): boolean {
  return round - lastSavedIn <= ROUNDS_BEFORE_LOST;
}

/** The islands that are still asked to do this round. */
export function islandsIn(savedIn: readonly number[], round: number): number[] {
  return savedIn.flatMap((last, index) => (takesPart(last, round) ? [index] : []));
}
