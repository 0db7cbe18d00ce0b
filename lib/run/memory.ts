import type { Checkpoint, LoopStore } from './loop.ts';
import type { Progress } from './review.ts';

/** Keeps the objects themselves, of the last round only: no island is ever lost here, so none falls behind. */
export function storeInMemory(onProgress?: (progress: Progress) => void): LoopStore {
  const rounds = new Map<number, Map<string, unknown>>();
  const checkpoint = <Value>(values: Map<string, unknown>, name: string): Checkpoint<Value> => {
    const write = async (value: Value): Promise<Value> => values.set(name, value) && value;
    const read = async (): Promise<Value | undefined> => values.get(name) as Value | undefined;
    return { read, write, obtain: async (make) => (await read()) ?? write(await make()) };
  };
  const valuesOf = (round: number): Map<string, unknown> =>
    rounds.get(round) ?? (rounds.set(round, new Map()) && valuesOf(round));
  return {
    island: (round, index) => checkpoint(valuesOf(round), `island-${index}`),
    review: (round) => checkpoint(valuesOf(round), 'review'),
    bound: checkpoint(new Map(), 'bound'),
    async report(round, progress) {
      rounds.delete(round - 1);
      onProgress?.(progress);
      return false;
    },
  };
}
