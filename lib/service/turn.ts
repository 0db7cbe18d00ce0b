import type { EndState } from './record.ts';

/** What an execution is started with. */
export interface ExecutionInput {
  readonly run: string;
  readonly leg: number;
}

/** All that passes from step to step. The state machine reads these fields by name. */
export interface LoopState extends ExecutionInput {
  /** The round to do next. */
  readonly round: number;
  /** The islands that take part in it. */
  readonly islands: readonly number[];
  /** The round at which the next execution takes over, before this one's history fills up. */
  readonly handOverAt: number;
  readonly done: boolean;
  /** How the run ends, once it is done. */
  readonly end?: EndState;
  /** Whether the answer must wait for the bound, as it does on the command line when there is no time limit. */
  readonly needsBound: boolean;
}

export interface IslandInput {
  readonly run: string;
  readonly round: number;
  readonly island: number;
}

export function finalState({ run, leg }: ExecutionInput, end: EndState): LoopState {
  return { run, leg, round: 0, islands: [], handOverAt: 0, done: true, end, needsBound: false };
}
