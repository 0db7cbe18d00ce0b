// Writes samples/vN for the current checkpoint format: a bucket with one ended run and one that is half done.
// Run it with `npm run cloud:samples`. Once a format has been released its samples stay as they are, and a change
// to what is stored takes a new format version.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { CHECKPOINT_FORMAT_VERSION } from '../../lib/service/codec.ts';
import { advanceIsland, planRun, reviewRound } from '../../lib/service/steps.ts';
import { MemoryStore } from '../../lib/service/storage/memory.ts';
import { knottyLeague, leagueCosting, withSettings } from '../cloud/leagues.ts';
import { queue, solveStored } from './support.ts';

const store = new MemoryStore();
await solveStored(store, leagueCosting(5), { name: 'ended', idempotencyKey: 'ended' });

const league = withSettings(knottyLeague(18), { target: 0, batch: 2, generations: 7 });
const { id } = await queue(store, league, { name: 'half-done', idempotencyKey: 'half-done' });
let turn = await planRun({ store }, { run: id, leg: 0 });
while (turn.round < 2) {
  for (const island of turn.islands) await advanceIsland({ store }, { run: id, round: turn.round, island });
  turn = await reviewRound({ store }, turn);
}

const folder = join(import.meta.dirname, '../run/stored/samples', `v${CHECKPOINT_FORMAT_VERSION}`);
rmSync(folder, { recursive: true, force: true });
for (const { key } of (await store.list('')).objects) {
  if (/\/schedule\.(csv|html)$/.test(key)) continue;
  mkdirSync(dirname(join(folder, key)), { recursive: true });
  writeFileSync(join(folder, key), (await store.get(key)).body);
}
