import { statSync } from 'node:fs';
import { figure, median, startTable } from '../figures.ts';
import { writeGenerated, writeGeneratedClub } from '../leagues.ts';
import { type Measurement, runSolver } from '../measure.ts';

const SIZES = [
  { events: 200, seconds: 10 },
  { events: 2000, seconds: 20 },
  { events: 20_000, seconds: 40 },
];
const CLUB_SIZES = [
  { teams: 100, seconds: 5 },
  { teams: 1000, seconds: 20 },
];

/** How time and memory grow with the file, and what a second thread adds. */
export function measureScaling(folder: string, seeds: readonly number[]): void {
  const columns = ['Events', 'File', 'First valid', 'Time a move', 'Peak, 1 thread'];
  const printRow = startTable('Growth with the file', [...columns, 'Work of 2 threads ÷ 1', 'Range', 'Cores busy']);
  for (const { events, seconds } of SIZES) {
    const file = writeGenerated(folder, { events, tight: true, seed: 1 });
    const pairs = seeds.map((seed) =>
      [1, 2].map((threads) => runSolver('search', { file, seed, threads, seconds, searchOnly: true })),
    );
    const speedUps = pairs.map(([one, two]) => speedUp(one, two));
    const measured = speedUps.filter((ratio) => ratio !== undefined);
    printRow([
      events,
      figure(statSync(file).size / 1e6, 2, ' MB'),
      figure(median(pairs.map(([one]) => one.trace[0]?.seconds)), 2, ' s'),
      figure(median(pairs.map(([one]) => nanosecondsAMove(one))), 0, ' ns'),
      figure(median(pairs.map(([one]) => one.peakMegabytes)), 0, ' MB'),
      figure(median(speedUps), 2, '×'),
      `${figure(Math.min(...measured), 2)} to ${figure(Math.max(...measured), 2)}`,
      figure(median(pairs.map(([, two]) => coresBusy(two))), 2),
    ]);
  }
}

/** The same for clubs, on one thread. A finer step multiplies the placements. */
export function measureClubScaling(folder: string, seeds: readonly number[]): void {
  const printRow = startTable('Growth with the club', ['Teams', 'Step', 'First valid', 'Time a move', 'Peak']);
  for (const { teams, seconds } of CLUB_SIZES) {
    for (const step of [15, 5]) {
      const file = writeGeneratedClub(folder, { teams, demand: 0.65, step, seed: 1 });
      const runs = seeds.map((seed) => runSolver('search', { file, seed, threads: 1, seconds, searchOnly: true }));
      printRow([
        teams,
        step,
        figure(median(runs.map(({ trace }) => trace[0]?.seconds)), 2, ' s'),
        figure(median(runs.map(nanosecondsAMove)), 0, ' ns'),
        figure(median(runs.map(({ peakMegabytes }) => peakMegabytes)), 0, ' MB'),
      ]);
    }
  }
}

function nanosecondsAMove({ moves = 0, seconds = 0, setUpSeconds = 0 }: Measurement): number {
  return (1e9 * (seconds - setUpSeconds)) / moves;
}

/**
 * Both runs take the same course, so the times between the same two reviews are times for the same work. The span starts
 * after seeding. It ends before the review that the time limit cut short, which the answer follows in a trace.
 */
function speedUp(one: Measurement, two: Measurement): number | undefined {
  const last = Math.min(one.trace.length, two.trace.length) - 3;
  const span = ({ trace }: Measurement): number => trace[last].seconds - trace[0].seconds;
  return last > 0 ? span(one) / span(two) : undefined;
}

/** After seeding. What it lacks of two is time spent waiting, and the machine's changes of speed do not move it much. */
function coresBusy({ trace }: Measurement): number | undefined {
  if (trace.length < 3) return undefined;
  const [first, last] = [trace[0], trace[trace.length - 2]];
  return (last.processorSeconds - first.processorSeconds) / (last.seconds - first.seconds);
}
