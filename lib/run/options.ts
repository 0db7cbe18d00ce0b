import { DEFAULT_WEIGHTS } from '../league/weights.ts';
import type { ExportFormat, ExportOptions } from '../report/report.ts';
import type { Strategy } from '../search/context.ts';

/** A run's options. Flags, `Settings:` and the API's query name them alike, in kebab case. */
export interface RunOptions extends ExportOptions {
  /** The longest the run may take, reading and printing included. */
  readonly seconds?: number;
  /** The most rules that each island applies. */
  readonly generations?: number;
  /** A penalty that is good enough. */
  readonly target?: number;
  readonly seed: number;
  readonly islands: number;
  /** Generations between two reviews. Without it, batches start short and grow. */
  readonly batch?: number;
  /** Has no bearing on the result, and none in AWS. */
  readonly threads?: number;
  readonly strategy: Strategy;
  readonly strict: boolean;
  readonly format?: ExportFormat;
  /** Names a published schedule to stay close to: a file for the command, a league's last result in a bucket. */
  readonly baseline?: string;
  /** The price of moving one event from the baseline. Without it, the fewest events move. */
  readonly movePenalty?: number;
  /** The first day of a replan. Before it, calendars keep the baseline's times. */
  readonly changesFrom?: string;
}

export const DEFAULT_OPTIONS: RunOptions = {
  weights: DEFAULT_WEIGHTS,
  seed: 1,
  islands: 2,
  strategy: 'hybrid',
  strict: false,
};

/** The options that the value `none` unsets. `only` and `baseline` are not among them, since it could be a name. */
export const UNSETTABLE = [
  'seconds',
  'generations',
  'target',
  'batch',
  'movePenalty',
  'changesFrom',
  'season',
  'timeZone',
] as const;

export type Unsettable<Options> = {
  readonly [Key in keyof Options]?: Options[Key] | (Key extends (typeof UNSETTABLE)[number] ? null : never);
};

/** Options as a flag, a query or a call gives them. `null` switches off what the file sets. */
export type GivenOptions = Unsettable<RunOptions>;

/** The options that hold: those given win over the file's, and those over the defaults. */
export function settleOptions(settings: Partial<RunOptions> = {}, given: GivenOptions = {}): RunOptions {
  const stated = Object.entries(given).filter(([, value]) => value !== undefined);
  return {
    ...DEFAULT_OPTIONS,
    ...settings,
    ...Object.fromEntries(stated.map(([key, value]) => [key, value ?? undefined])),
  };
}
