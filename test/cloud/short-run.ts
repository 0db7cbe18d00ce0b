// `npm run cloud:short`: how much of a short run is spent searching, in a rehearsal that adds delays like those of AWS.
import { setTimeout as sleep } from 'node:timers/promises';
import { generateLeague } from '../../bench/generate.ts';
import { startRehearsal } from './rehearsal/index.ts';

const SECONDS = 10;
/** A model, and no measurement of AWS. A function's first calls also wait for its process to start. */
const DELAYS_MS = { coldStart: 500, call: 150, s3: 30 };

console.log('| Rounds | Searched | Share | Billed | Calls | Penalty |\n| --- | --- | --- | --- | --- | --- |');
for (const [label, setting] of [
  ['early ones in one call', ''],
  ['a call for each island', 'batch = 1'],
]) {
  const cloud = await startRehearsal();
  const warm = new Set();
  cloud.faults.onS3 = () => sleep(DELAYS_MS.s3);
  cloud.faults.onCall = ({ handler, event }) => {
    const process = `${handler} ${event.island}`;
    return sleep(DELAYS_MS.call + (warm.has(process) ? 0 : warm.add(process) && DELAYS_MS.coldStart));
  };
  const league = generateLeague({ events: 500, tight: true, seed: 1 });
  await cloud.store.put('inbox/short.txt', league.replace('Settings:', `Settings:\nseconds = ${SECONDS}\n${setting}`));
  await cloud.idle();
  const read = async (key) => JSON.parse(new TextDecoder().decode((await cloud.store.get(key)).body));
  const { usage, penalty } = await read(`runs/${(await read('results/short/latest.json')).run}/run.json`);
  const share = `${Math.round((100 * usage.searchedSeconds) / SECONDS)}%`;
  console.log(
    `| ${label} | ${usage.searchedSeconds} s | ${share} | ${usage.billedSeconds} s | ${usage.calls} | ${penalty} |`,
  );
  await cloud.close();
}
