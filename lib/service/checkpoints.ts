import type { Result } from '../report/result.ts';
import type { Review } from '../run/review.ts';
import type { Island } from '../search/island.ts';
import { DamagedCheckpoint, decodeCheckpoint, encodeCheckpoint } from './codec.ts';
import type { StepContext } from './context.ts';
import {
  ANNOUNCED_FORMAT,
  BOUND_FORMAT,
  type CheckpointFormat,
  ISLAND_FORMAT,
  OUTCOME_FORMAT,
  REVIEW_FORMAT,
} from './formats.ts';
import { checkpointKey } from './keys.ts';
import type { EndState } from './record.ts';

/** How a run ended. The first one written stands, so two steps that end a run at once write the same files. */
export interface Outcome {
  readonly state: EndState;
  readonly result: Result;
  readonly error?: string;
}

/** One value in a run's `checkpoints/` folder. */
export class Checkpoint<T> {
  readonly #context: StepContext;
  readonly #key: string;
  readonly #format: CheckpointFormat<T>;

  constructor(context: StepContext, id: string, name: string, format: CheckpointFormat<T>) {
    this.#format = format;
    this.#context = context;
    this.#key = checkpointKey(id, name);
  }

  /** A damaged checkpoint is replaced by what `repair` gives; without `repair` it counts as missing. */
  async read(repair?: () => Promise<T>): Promise<T | undefined> {
    const object = await this.#context.store.get(this.#key);
    if (!object) return undefined;
    try {
      const value = this.#format.read(decodeCheckpoint(object.body));
      if (value === undefined) throw new DamagedCheckpoint('The checkpoint does not fit its schema');
      return value;
    } catch (error) {
      if (!(error instanceof DamagedCheckpoint)) throw error;
      this.#context.onIncident?.({ kind: 'damaged-checkpoint', key: this.#key });
      return repair && this.write(await repair());
    }
  }

  /** The stored value, or else the one that `make` gives. Steps that race all get the value that was stored first. */
  async obtain(make: () => Promise<T>): Promise<T> {
    const stored = await this.read(make);
    if (stored !== undefined) return stored;
    const made = await make();
    const isFirst = await this.#context.store.put(this.#key, encodeCheckpoint(this.#format.write(made)), {
      ifTag: null,
      temporary: true,
    });
    return isFirst ? made : ((await this.read(async () => made)) ?? made);
  }

  async write(value: T): Promise<T> {
    await this.#context.store.put(this.#key, encodeCheckpoint(this.#format.write(value)), { temporary: true });
    return value;
  }
}

export interface Checkpoints {
  island(round: number, index: number): Checkpoint<Island>;
  review(round: number): Checkpoint<Review>;
  readonly bound: Checkpoint<number>;
  readonly outcome: Checkpoint<Outcome>;
  /** Present once the run's end has been announced. */
  readonly announced: Checkpoint<boolean>;
}

export function checkpointsOf(context: StepContext, id: string): Checkpoints {
  const folderOf = (round: number): string => String(round).padStart(6, '0');
  return {
    island: (round, index) => new Checkpoint(context, id, `${folderOf(round)}/island-${index}`, ISLAND_FORMAT),
    review: (round) => new Checkpoint(context, id, `${folderOf(round)}/review`, REVIEW_FORMAT),
    bound: new Checkpoint(context, id, 'bound', BOUND_FORMAT),
    outcome: new Checkpoint(context, id, 'outcome', OUTCOME_FORMAT),
    announced: new Checkpoint(context, id, 'announced', ANNOUNCED_FORMAT),
  };
}
