import { review, seedingBatch } from '../../lib/run/review.ts';
import { evolveIsland, newIsland } from '../../lib/search/island.ts';
import { decodeCheckpoint, encodeCheckpoint } from '../../lib/service/codec.ts';
import { ISLAND_FORMAT } from '../../lib/service/formats.ts';
import { figure, startTable } from '../figures.ts';
import { type BenchLeague, jobOf } from '../leagues.ts';

const NEVER = (): boolean => false;

/** Times one island's batches beside their checkpoints. Storage's own latency is not in it. */
export async function measureBatches(leagues: readonly BenchLeague[]): Promise<void> {
  const columns = ['League', 'Reading', 'Rounds', 'Search', 'Last batch', 'Checkpoint', 'Share of batch', 'At worst'];
  const printRow = startTable('Batches and checkpoints', columns);
  for (const { name, file, seconds } of leagues) {
    const [job, reading] = await timed(() => jobOf(file));
    if (!job) continue;
    let [island, searching] = await timed(() =>
      evolveIsland(job.task, newIsland(job.task, 0), seedingBatch(job), NEVER),
    );
    let progress = review(job, undefined, [island]);
    let last = { batch: searching, bytes: 0, share: 0 };
    let worstShare = 0;
    do {
      const [evolved, batch] = await timed(() =>
        evolveIsland(job.task, island, { ...progress.batch, goal: -1 }, NEVER),
      );
      const [stored, encoding] = await timed(() => encodeCheckpoint(ISLAND_FORMAT.write(evolved)));
      const [restored, decoding] = await timed(() => ISLAND_FORMAT.read(decodeCheckpoint(stored)));
      last = { batch, bytes: stored.length, share: (encoding + decoding) / batch };
      worstShare = Math.max(worstShare, last.share);
      island = restored ?? island;
      searching += batch;
      progress = review(job, progress, [island]);
    } while (searching < seconds);
    printRow([
      ...[name, figure(reading, 2, ' s'), progress.round, figure(searching, 1, ' s'), figure(last.batch, 1, ' s')],
      ...[figure(last.bytes / 1000, 0, ' kB'), figure(100 * last.share, 2, '%'), figure(100 * worstShare, 1, '%')],
    ]);
  }
}

async function timed<Value>(work: () => Value | Promise<Value>): Promise<[Value, number]> {
  const started = performance.now();
  const value = await work();
  return [value, (performance.now() - started) / 1000];
}
