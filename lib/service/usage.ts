// What a run has used of the stack, as its steps add it up.

/** It leaves out the bound's function, calls that failed, and the time that Lambda takes to start a process. */
export interface Usage {
  /** For how long some island or the exact solver was at work. */
  readonly searchedSeconds: number;
  /** Of all its functions together. */
  readonly billedSeconds: number;
  readonly calls: number;
  /** In US dollars, at US East's prices. */
  readonly estimatedCost: number;
}

export const NO_USAGE: Usage = { searchedSeconds: 0, billedSeconds: 0, calls: 0, estimatedCost: 0 };

/** For arm64. A call comes with about two state transitions, two writes and five reads. */
const DOLLARS = { gigabyteSecond: 0.0000133334, call: 0.0000002 + 2 * 0.000025 + 2 * 0.000005 + 5 * 0.0000004 };

/** One call's milliseconds: all of them, and those of the search. */
export type CallTimes = readonly [billed: number, searched: number];

/** Adds some calls, of which `atOnce` ran side by side. */
export function withCalls(usage: Usage, calls: readonly CallTimes[], atOnce: number, megabytes: number): Usage {
  const seconds = (which: number): number => calls.reduce((sum, times) => sum + times[which], 0) / 1000;
  const rounded = (value: number, decimals: number): number => Number(value.toFixed(decimals));
  const cost = (seconds(0) * megabytes * DOLLARS.gigabyteSecond) / 1024 + calls.length * DOLLARS.call;
  return {
    searchedSeconds: rounded(usage.searchedSeconds + seconds(1) / Math.max(1, Math.min(atOnce, calls.length)), 3),
    billedSeconds: rounded(usage.billedSeconds + seconds(0), 3),
    calls: usage.calls + calls.length,
    estimatedCost: rounded(usage.estimatedCost + cost, 7),
  };
}
