import type { BenchLeague } from './leagues.ts';
import { type Measurement, type Program, runSolver } from './measure.ts';
import { isInstalled, type NativeProgram, runNative } from './solvers/native.ts';

export interface Solver {
  readonly name: string;
  run(league: BenchLeague, seed: number): Promise<Measurement | undefined>;
}

/** The 0/1 model of a larger problem takes longer to build than the time there is. */
const MOST_MODELLED = { league: 2500, club: 150 };

function own(
  name: string,
  program: Program,
  settings: { threads: number; strategy?: 'paper'; searchOnly?: boolean },
): Solver {
  return { name, run: async ({ file, seconds }, seed) => runSolver(program, { file, seconds, seed, ...settings }) };
}

function native(name: string, program: NativeProgram): Solver[] {
  const run: Solver['run'] = async ({ file, seconds, events, isClub }, seed) =>
    events <= MOST_MODELLED[isClub ? 'club' : 'league'] ? runNative(program, file, seconds, seed) : undefined;
  if (isInstalled(program)) return [{ name, run }];
  console.error(`${name} is not installed, so it is left out. docs/benchmarks.md says how to get it.`);
  return [];
}

export const NATIVE_PEERS: readonly Solver[] = [...native('HiGHS', 'highs'), ...native('CP-SAT', 'cp-sat')];

/** With no bound beside it, the hybrid has the processor time of the local search. */
export const ON_ONE_THREAD: readonly Solver[] = [
  own('hybrid, 1 thread', 'search', { threads: 1, searchOnly: true }),
  own('local search alone', 'local-search', { threads: 1 }),
];

export const ALL_SOLVERS: readonly Solver[] = [
  own('hybrid, 2 threads', 'search', { threads: 2 }),
  own('paper', 'search', { threads: 2, strategy: 'paper', searchOnly: true }),
  ...NATIVE_PEERS,
];
