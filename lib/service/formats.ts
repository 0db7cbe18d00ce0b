import * as z from 'zod/mini';
import type { Result } from '../report/result.ts';
import type { Review } from '../run/loop.ts';
import type { Individual } from '../search/genetic/population.ts';
import type { Island } from '../search/island.ts';
import { END_STATES } from './record.ts';

/*
 * What checkpoints hold, in version 2. Version 1 differs only in that every schedule has 16 bits an event. The stored names are fixed here and mapped to the code's own, so that renaming
 * a field in the code changes nothing that is stored. A change to a schema takes a new version and a migration.
 */

export interface CheckpointFormat<Value> {
  write(value: Value): unknown;
  /** Undefined for a tree that does not fit the schema. */
  read(tree: unknown): Value | undefined;
}

function formatOf<Stored, Value>(
  schema: z.ZodMiniType<Stored>,
  write: (value: Value) => Stored,
  read: (stored: Stored) => Value,
): CheckpointFormat<Value> {
  return {
    write,
    read(tree) {
      const parsed = schema.safeParse(tree);
      return parsed.success ? read(parsed.data) : undefined;
    },
  };
}

/** The index of each event's placement, both in the order of the model. */
const schedule = z.custom<Uint16Array | Int32Array>(
  (value) => value instanceof Uint16Array || value instanceof Int32Array,
);

const narrowest = (wide: Int32Array): Uint16Array | Int32Array =>
  wide.every((placement) => placement < 2 ** 16) ? Uint16Array.from(wide) : wide;
const widened = (stored: Uint16Array | Int32Array): Int32Array => Int32Array.from(stored);

/** The cost includes any price of moves, and is in multiples of the greatest common divisor of all charges. */
const individual = z.object({ slots: schedule, cost: z.number() });
type StoredIndividual = z.infer<typeof individual>;

const writeIndividual = ({ schedule: slots, cost }: Individual): StoredIndividual => ({
  slots: narrowest(slots),
  cost,
});
const readIndividual = ({ slots, cost }: StoredIndividual): Individual => ({ schedule: widened(slots), cost });

export const ISLAND_FORMAT = formatOf(
  z.object({
    index: z.int(),
    round: z.int(),
    generation: z.int(),
    random: z.readonly(z.tuple([z.int(), z.int(), z.int(), z.int()])),
    members: z.array(individual),
    best: z.optional(individual),
    findings: z.object({
      failedAttempts: z.int(),
      nearMisses: z.array(schedule),
      exhausted: z.boolean(),
      /** Release 0.1 kept its capacity multipliers here. They are not read. */
      slotPrices: z.custom<Float64Array>((value) => value instanceof Float64Array),
      moves: z.number(),
    }),
  }),
  ({ members, best, memory, ...island }: Island) => ({
    ...island,
    members: members.map(writeIndividual),
    best: best && writeIndividual(best),
    findings: { ...memory, nearMisses: memory.nearMisses.map(narrowest), slotPrices: new Float64Array() },
  }),
  ({ members, best, findings: { slotPrices: _, ...memory }, ...island }): Island => ({
    ...island,
    members: members.map(readIndividual),
    best: best && readIndividual(best),
    memory: { ...memory, nearMisses: memory.nearMisses.map(widened) },
  }),
);

export const REVIEW_FORMAT = formatOf(
  z.object({
    progress: z.object({
      round: z.int(),
      generation: z.int(),
      moves: z.number(),
      best: z.optional(individual),
      penalty: z.optional(z.number()),
      lowerBound: z.number(),
      exact: z.optional(z.object({ bound: z.number(), attempts: z.int() })),
      lastGain: z.optional(z.object({ cost: z.number(), generation: z.int() })),
      nearMisses: z.readonly(z.array(schedule)),
      done: z.boolean(),
      ending: z.optional(z.enum(['proven', 'target', 'generations', 'stalled', 'exhausted'])),
      orders: z.object({
        round: z.int(),
        untilGeneration: z.int(),
        goal: z.number(),
        migrants: z.array(z.nullable(individual)),
      }),
    }),
    savedIn: z.readonly(z.array(z.int())),
  }),
  ({ progress: { best, reason, batch, ...progress }, savedIn }: Review) => ({
    progress: {
      ...progress,
      best: best && writeIndividual(best),
      nearMisses: progress.nearMisses.map(narrowest),
      done: reason !== undefined,
      ending: reason,
      orders: { ...batch, migrants: batch.migrants.map((migrant) => migrant && writeIndividual(migrant)) },
    },
    savedIn,
  }),
  ({ progress: { best, done: _, ending, orders, ...progress }, savedIn }): Review => ({
    progress: {
      ...progress,
      best: best && readIndividual(best),
      nearMisses: progress.nearMisses.map(widened),
      reason: ending,
      batch: { ...orders, migrants: orders.migrants.map((migrant) => migrant && readIndividual(migrant)) },
    },
    savedIn,
  }),
);

function asItIs<Value>(schema: z.ZodMiniType<Value>): CheckpointFormat<Value> {
  const same = (value: Value): Value => value;
  return formatOf(schema, same, same);
}

export const BOUND_FORMAT = asItIs(z.number());
export const ANNOUNCED_FORMAT = asItIs(z.boolean());

/** How a run ended. The result is the public JSON, which has a version of its own. */
const outcome = z.object({ state: z.enum(END_STATES), result: z.custom<Result>(), error: z.optional(z.string()) });
export type Outcome = z.infer<typeof outcome>;
export const OUTCOME_FORMAT = asItIs(outcome);
