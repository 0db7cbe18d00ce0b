import { figure, median, startTable } from '../figures.ts';
import type { BenchLeague } from '../leagues.ts';
import { runCommand } from '../measure.ts';
import { ON_ONE_THREAD } from '../peers.ts';

/** The best schedule known is that of a run with this many times the processor time. */
const LONGER = 30;
const ISLANDS = { counts: [2, 8, 40], generations: 3 };

/** What the population adds to its own local search at equal processor time, and what more islands add at equal rounds. */
export async function weighPopulation(leagues: readonly BenchLeague[], seeds: readonly number[]): Promise<void> {
  const { counts, generations } = ISLANDS;
  const printRow = startTable('What the population is worth', [
    'Problem',
    ...ON_ONE_THREAD.map(({ name }) => name),
    'Best known',
    'Distance covered',
    ...counts.map((count) => `${count} islands`),
  ]);
  for (const league of leagues) {
    const { name, file, seconds } = league;
    const penalties = ON_ONE_THREAD.map((): (number | undefined)[] => []);
    for (const seed of seeds)
      for (const [at, solver] of ON_ONE_THREAD.entries()) penalties[at].push((await solver.run(league, seed))?.penalty);
    const [hybrid, alone] = penalties.map(median);
    const long = (LONGER * seconds) / 2;
    const best = Math.min(hybrid, alone, runCommand(file, ['--seconds', long, '--threads', 2], long).penalty ?? hybrid);
    const byIslands = counts.map(
      (count) =>
        runCommand(file, ['--islands', count, '--generations', generations, '--batch', 1], LONGER * seconds).penalty,
    );
    printRow([
      `${name}, ${seconds} s`,
      ...[hybrid, alone, best].map((each) => figure(each)),
      figure((100 * (alone - hybrid)) / (alone - best), 0, '%'),
      ...byIslands.map((each) => figure(each)),
    ]);
  }
}
