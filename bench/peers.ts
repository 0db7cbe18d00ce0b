import type { BenchLeague } from './leagues.ts';
import { hasCpSat, type Measurement, type Program, runSolver } from './measure.ts';

export interface Solver {
  readonly name: string;
  readonly program: Program;
  readonly threads: number;
  readonly strategy?: 'paper';
  readonly searchOnly?: boolean;
  /** The 0/1 model is for leagues, and that of a larger one takes longer to build than the time there is. */
  readonly mostEvents?: number;
}

const MODELLED = 2500;

export const HYBRID_THREADED: Solver = { name: 'hybrid, 2 threads', program: 'search', threads: 2 };
/** With no bound beside it, it has the processor time of the local search. */
export const HYBRID_ALONE: Solver = { name: 'hybrid, 1 thread', program: 'search', threads: 1, searchOnly: true };
export const HIGHS: Solver = { name: 'HiGHS', program: 'highs', threads: 1, mostEvents: MODELLED };

export const PEERS: readonly Solver[] = [
  { name: 'local search alone', program: 'local-search', threads: 1 },
  { name: 'paper', program: 'search', threads: 2, strategy: 'paper', searchOnly: true },
  HIGHS,
  ...(hasCpSat() ? [{ name: 'CP-SAT', program: 'cp-sat', threads: 2, mostEvents: MODELLED } as const] : []),
];

export function canSolve({ mostEvents }: Solver, { events, isClub }: BenchLeague): boolean {
  return mostEvents === undefined || (!isClub && events <= mostEvents);
}

export function runOnce(
  { program, threads, strategy, searchOnly }: Solver,
  { file, seconds }: BenchLeague,
  seed: number,
  target?: number,
): Measurement {
  return runSolver(program, { file, seconds, seed, threads, strategy, target, searchOnly });
}
