import { canEnter, HYBRID_ALONE, HYBRID_THREADED, PEERS, runOnce } from '../contenders.ts';
import { figure, median, startTable } from '../figures.ts';
import type { Entrant } from '../leagues.ts';
import type { Panel } from '../plot.ts';

/** Penalty at equal time. Returns each contender's median run, for the plot. */
export function compareQuality(entrants: readonly Entrant[], seeds: readonly number[]): Panel[] {
  const columns = ['League', 'Solver', 'Penalty', 'Range', 'Bound', 'First valid', 'Took', 'Moves/s', 'Peak'];
  const printRow = startTable('Penalty at equal time', columns);
  return entrants.map((entrant) => {
    const contenders = [HYBRID_THREADED, HYBRID_ALONE, ...PEERS].filter((contender) => canEnter(contender, entrant));
    // Seed by seed, so that a slow spell of the machine falls on all contenders alike.
    const runsBySeed = seeds.map((seed) => contenders.map((contender) => runOnce(contender, entrant, seed)));
    const series = contenders.map(({ name }, at) => {
      const runs = runsBySeed.map((ofSeed) => ofSeed[at]);
      const penalties = runs.map(({ penalty }) => penalty ?? Number.POSITIVE_INFINITY);
      const [best, worst] = [Math.min(...penalties), Math.max(...penalties)];
      printRow([
        at === 0 ? `${entrant.name}, ${entrant.seconds} s` : '',
        name,
        figure(median(penalties)),
        best === worst ? '' : `${figure(best)} to ${figure(worst)}`,
        figure(median(runs.map(({ lowerBound }) => lowerBound))),
        figure(median(runs.map(({ trace }) => trace[0]?.seconds)), 2, ' s'),
        figure(median(runs.map(({ seconds }) => seconds)), 1, ' s'),
        figure(median(runs.map(({ moves, seconds }) => moves && seconds && moves / seconds / 1e6)), 3, ' M'),
        figure(median(runs.map(({ peakMegabytes }) => peakMegabytes)), 0, ' MB'),
      ]);
      return { name, points: runs[penalties.indexOf(median(penalties))].trace };
    });
    return { title: entrant.name, seconds: entrant.seconds, series };
  });
}
