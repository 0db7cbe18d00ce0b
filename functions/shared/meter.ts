import type { Context } from 'aws-lambda';
import type { StepContext } from '../../lib/service/context.ts';
import type { LoopState } from '../../lib/service/steps.ts';
import { type CallTimes, NO_USAGE, withCalls } from '../../lib/service/usage.ts';
import { setting, stepContext } from './environment.ts';

/** A step's context, and the times of its call so far. */
export function metered(lambda: Context): { context: StepContext; times(): CallTimes } {
  const startedAt = Date.now();
  let searched = 0;
  const onSearched = (milliseconds: number): void => {
    searched += milliseconds;
  };
  return { context: { ...stepContext(lambda), onSearched }, times: () => [Date.now() - startedAt, searched] };
}

/** What the state machine adds to a review's input: each island's times, or an empty object where it failed. */
export type WithIslandTimes = LoopState & { readonly islandTimes?: readonly (CallTimes | object | null)[] };

/** The state with this call, and the islands' calls before it, in its usage. */
export function withUsage({ islandTimes = [], ...state }: WithIslandTimes, own: CallTimes, lambda: Context): LoopState {
  const megabytes = Number(lambda.memoryLimitInMB) || 0;
  const ofIslands = islandTimes.filter((times): times is CallTimes => Array.isArray(times));
  const usage = withCalls(state.usage ?? NO_USAGE, ofIslands, Number(setting('islandsAtOnce')), megabytes);
  return { ...state, usage: withCalls(usage, [own], 1, megabytes) };
}
