import { statSync } from 'node:fs';
import { figure, median, startTable } from '../figures.ts';
import { writeGenerated } from '../leagues.ts';
import { runSolver } from '../measure.ts';

const SIZES = [200, 2000, 20_000];
const SECONDS = 10;

/** How time and memory grow with the file, and what a second thread adds. */
export function measureScaling(folder: string, seeds: readonly number[]): void {
  const columns = ['Events', 'File', 'First valid', 'Time a move', 'Peak, 1 thread', 'Work of 2 threads ÷ 1'];
  const printRow = startTable('Growth with the file', columns);
  for (const events of SIZES) {
    const file = writeGenerated(folder, { events, tight: true, seed: 1 });
    const pairs = seeds.map((seed) =>
      [1, 2].map((threads) => runSolver('search', { file, seed, threads, seconds: SECONDS, searchOnly: true })),
    );
    const rates = pairs.map((pair) =>
      pair.map(({ moves = 0, seconds = 0, setUpSeconds = 0 }) => moves / (seconds - setUpSeconds)),
    );
    printRow([
      events,
      figure(statSync(file).size / 1e6, 2, ' MB'),
      figure(median(pairs.map(([one]) => one.trace[0]?.seconds)), 2, ' s'),
      figure(median(rates.map(([one]) => 1e9 / one)), 0, ' ns'),
      figure(median(pairs.map(([one]) => one.peakMegabytes)), 0, ' MB'),
      figure(median(rates.map(([one, two]) => two / one)), 2, '×'),
    ]);
  }
}
