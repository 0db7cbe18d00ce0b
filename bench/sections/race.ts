import { figure, median, startTable } from '../figures.ts';
import type { BenchLeague } from '../leagues.ts';
import { type Measurement, runCommand } from '../measure.ts';
import { HIGHS, PEERS, runOnce } from '../peers.ts';

/** Larger leagues have no proven optimum to race for. */
const MOST_EVENTS = 500;

/** Whole-process time to the optimum, on the leagues whose optimum is proven within the time. */
export function raceToOptimum(leagues: readonly BenchLeague[], seeds: readonly number[]): void {
  const printRow = startTable('Time to the optimum, whole process', [
    ...['League', 'Optimum', 'hybrid', ...PEERS.map(({ name }) => name), 'HiGHS ÷ hybrid'],
    ...['Proven, default options', 'Proven by HiGHS', 'Ratio'],
  ]);
  for (const league of leagues.filter(({ events }) => events <= MOST_EVENTS)) {
    const { name, file, seconds } = league;
    const { penalty: optimum, lowerBound } = runCommand(file, ['--seconds', seconds], seconds);
    if (optimum === undefined || optimum !== lowerBound) continue;

    const reached = (run: Measurement): number | undefined => (run.penalty === optimum ? run.wallSeconds : undefined);
    const proven = (run: Measurement): number | undefined => (run.lowerBound === optimum ? reached(run) : undefined);
    const timesBySeed = seeds.map((seed) => [
      reached(runCommand(file, ['--seed', seed, '--target', optimum, '--seconds', seconds], seconds)),
      ...PEERS.map((peer) => reached(runOnce(peer, league, seed, optimum))),
      proven(runCommand(file, ['--seed', seed], seconds)),
      proven(runOnce(HIGHS, league, seed)),
    ]);
    const [hybrid, ...rest] = timesBySeed[0].map((_, at) => median(timesBySeed.map((times) => times[at])));
    const [ownProof, highsProof] = rest.splice(PEERS.length);
    const time = (value: number): string => figure(value, 3, ' s');
    const ratio = (slow: number, fast: number): string => figure(slow / fast || undefined, 1, '×');
    printRow([
      ...[name, optimum, time(hybrid), ...rest.map(time), ratio(rest[PEERS.indexOf(HIGHS)], hybrid)],
      ...[time(ownProof), time(highsProof), ratio(highsProof, ownProof)],
    ]);
  }
}
