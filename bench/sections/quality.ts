import { figure, median, range, startTable } from '../figures.ts';
import type { BenchLeague } from '../leagues.ts';
import { canSolve, HYBRID_ALONE, HYBRID_THREADED, PEERS, runOnce } from '../peers.ts';
import type { Panel } from '../plot.ts';

/** Penalty at equal time. Returns each solver's median run, for the plot. */
export function compareQuality(leagues: readonly BenchLeague[], seeds: readonly number[]): Panel[] {
  const columns = ['League', 'Solver', 'Penalty', 'Range', 'Bound', 'First valid', 'Took', 'Moves/s', 'Peak'];
  const printRow = startTable('Penalty at equal time', columns);
  return leagues.map((league) => {
    const solvers = [HYBRID_THREADED, HYBRID_ALONE, ...PEERS].filter((solver) => canSolve(solver, league));
    // Seed by seed, so that a slow spell of the machine falls on all solvers alike.
    const runsBySeed = seeds.map((seed) => solvers.map((solver) => runOnce(solver, league, seed)));
    const series = solvers.map(({ name }, at) => {
      const runs = runsBySeed.map((ofSeed) => ofSeed[at]);
      const penalties = runs.map(({ penalty }) => penalty ?? Number.POSITIVE_INFINITY);
      printRow([
        at === 0 ? `${league.name}, ${league.seconds} s` : '',
        name,
        figure(median(penalties)),
        range(penalties),
        figure(median(runs.map(({ lowerBound }) => lowerBound))),
        figure(median(runs.map(({ trace }) => trace[0]?.seconds)), 2, ' s'),
        figure(median(runs.map(({ seconds }) => seconds)), 1, ' s'),
        figure(median(runs.map(({ moves, seconds }) => moves && seconds && moves / seconds / 1e6)), 3, ' M'),
        figure(median(runs.map(({ peakMegabytes }) => peakMegabytes)), 0, ' MB'),
      ]);
      return { name, points: runs[penalties.indexOf(median(penalties))].trace };
    });
    return { title: league.name, seconds: league.seconds, series };
  });
}
