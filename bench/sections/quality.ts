import { append } from '../../lib/model/collections.ts';
import { figure, median, range, startTable } from '../figures.ts';
import type { BenchLeague } from '../leagues.ts';
import type { Measurement } from '../measure.ts';
import { ALL_SOLVERS } from '../peers.ts';
import type { Panel } from '../plot.ts';

/** Penalty at equal time. Returns each solver's median run, for the plot. */
export async function compareQuality(leagues: readonly BenchLeague[], seeds: readonly number[]): Promise<Panel[]> {
  const columns = ['League', 'Solver', 'Penalty', 'Range', 'Bound', 'First valid', 'Took', 'Moves/s', 'Peak'];
  const printRow = startTable('Penalty at equal time', columns);
  const panels: Panel[] = [];
  for (const league of leagues) {
    // Seed by seed, so that a slow spell of the machine falls on all solvers alike.
    const bySolver = new Map<string, Measurement[]>();
    for (const seed of seeds) {
      for (const solver of ALL_SOLVERS) {
        const run = await solver.run(league, seed);
        if (run) append(bySolver, solver.name, run);
      }
    }
    const series = [...bySolver].map(([name, runs], at) => {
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
    panels.push({
      title: league.name,
      seconds: league.seconds,
      series: series.filter(({ points }) => points.length > 0),
    });
  }
  return panels;
}
