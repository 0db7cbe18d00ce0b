import { figure, median, startTable } from '../figures.ts';
import type { BenchLeague } from '../leagues.ts';
import { type Measurement, runCommand } from '../measure.ts';
import { NATIVE_PEERS } from '../peers.ts';

/** Larger problems have no proof to race for. */
const MOST_EVENTS = 300;
/** Below this, a race says only how long Node takes to start. */
const LEAST_SECONDS = 0.3;

/** The time to the proof: the whole process of the command with no options, against the peers' own time. */
export async function raceToProof(leagues: readonly BenchLeague[], seeds: readonly number[]): Promise<void> {
  const printRow = startTable('Time to the proof', [
    'Problem',
    'Optimum',
    'pitchplan',
    ...NATIVE_PEERS.flatMap(({ name }) => [name, 'Ratio']),
  ]);
  const ratios = NATIVE_PEERS.map((): number[] => []);
  for (const league of leagues.filter(({ events }) => events <= MOST_EVENTS)) {
    const runsBySeed: (Measurement | undefined)[][] = [];
    for (const seed of seeds) {
      const runs: (Measurement | undefined)[] = [runCommand(league.file, ['--seed', seed], league.seconds)];
      for (const peer of NATIVE_PEERS) runs.push(await peer.run(league, seed));
      runsBySeed.push(runs);
    }
    const isProven = (run?: Measurement): run is Measurement =>
      run?.penalty !== undefined && run.penalty === run.lowerBound;
    const optima = new Set(
      runsBySeed
        .flat()
        .filter(isProven)
        .map(({ penalty }) => penalty),
    );
    if (optima.size > 1) throw new Error(`The solvers disagree on the optimum of ${league.name}: ${[...optima]}`);
    const [own, ...peers] = runsBySeed[0].map((_, at) =>
      median(runsBySeed.map(({ [at]: run }) => (isProven(run) ? run.wallSeconds : undefined))),
    );
    // A peer that runs out of time counts as done then, and so does pitchplan when it ends with no proof.
    const ratioTo = (time: number): number => Math.min(time, league.seconds) / Math.min(own, league.seconds);
    for (const [at, time] of peers.entries()) if (time > LEAST_SECONDS) ratios[at].push(ratioTo(time));
    printRow([
      league.name,
      figure([...optima][0]),
      figure(own, 2, ' s'),
      ...peers.flatMap((time) => [figure(time, 2, ' s'), figure(ratioTo(time), 1, '×')]),
    ]);
  }
  const mean = (values: readonly number[]): number =>
    values.reduce((product, value) => product * value, 1) ** (1 / values.length);
  printRow([
    `Geometric mean, where the peer takes over ${LEAST_SECONDS} s`,
    '',
    '',
    ...ratios.flatMap((values) => ['', figure(mean(values), 1, '×')]),
  ]);
}
