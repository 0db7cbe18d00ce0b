import { setTimeout as sleep } from 'node:timers/promises';
import { FORMAT_FILES } from '../../report/index.ts';
import { LATEST_FILE, resultsKey, runKey } from '../keys.ts';
import type { Store } from '../store.ts';
import { writeDocument } from './documents.ts';
import { LATEST_FORMAT_VERSION, type Latest, readTaggedLatest } from './latest.ts';
import type { Origin, RunRecord } from './record.ts';

/** How long a publisher that dies while copying keeps the others out. */
const LEASE_MS = 30_000;
const POLL_MS = 100;

/** Makes `results/NAME/` show this ended run, unless it shows a newer one. Safe to repeat and to race. */
export async function publish(store: Store, name: string, run: RunRecord): Promise<void> {
  const key = resultsKey(name, LATEST_FILE);
  let hasCopied = false;
  for (;;) {
    const stored = await readTaggedLatest(store, name);
    const current = stored?.value;
    const wanted = !current || supersedes(run, current) ? latestOf(run, current) : current;
    // A publisher that lost its lease may have written over the newer run's files, and puts them back.
    if (wanted.run !== run.id && !hasCopied) return;
    if (current?.run !== run.id && Date.parse(current?.copyingUntil ?? '') > Date.now()) {
      await sleep(POLL_MS);
      continue;
    }

    const leased = { ...wanted, copyingUntil: new Date(Date.now() + LEASE_MS).toISOString() };
    if (!(await writeDocument(store, key, leased, stored?.tag ?? null))) continue;
    hasCopied = true;
    await copyFiles(store, name, wanted);

    const after = await readTaggedLatest(store, name);
    if (after?.value.run !== wanted.run) continue;
    const released = { ...after.value, copyingUntil: undefined };
    if (await writeDocument(store, key, released, after.tag)) return;
  }
}

function latestOf({ id, origin, fingerprint, files = [], penalty }: RunRecord, previous?: Latest): Latest {
  const lastSchedule = penalty === undefined ? previous?.lastSchedule : id;
  return { formatVersion: LATEST_FORMAT_VERSION, run: id, origin, fingerprint, files, penalty, lastSchedule };
}

function supersedes(run: RunRecord, shown: Latest): boolean {
  if (run.id === shown.run) return false;
  const isRepeat = run.origin.source === 'schedule' && run.fingerprint === shown.fingerprint;
  if (isRepeat && (run.penalty ?? Infinity) > (shown.penalty ?? Infinity)) return false;
  const order = compareOrigins(run.origin, shown.origin);
  return order === 0 ? run.id > shown.run : order > 0;
}

/** S3's sequencers are hexadecimal, of any length, and order the writes to one key only. */
function compareOrigins(first: Origin, second: Origin): number {
  if (first.key === second.key && first.sequencer && second.sequencer) {
    return Number(BigInt(`0x${first.sequencer}`) - BigInt(`0x${second.sequencer}`));
  }
  return Date.parse(first.receivedAt) - Date.parse(second.receivedAt);
}

/**
 * S3 cannot replace several objects at once. So all but the text schedule go, then that is replaced, then the rest
 * arrive: at every moment the folder holds files of one run only, and always a schedule.txt.
 */
async function copyFiles(store: Store, name: string, { run, files }: Latest): Promise<void> {
  const { text, ...others } = FORMAT_FILES;
  const copy = async ({ name: file, contentType }: typeof text): Promise<void> => {
    const object = files.includes(file) && (await store.get(runKey(run, file)));
    if (object) await store.put(resultsKey(name, file), object.body, { contentType });
  };
  await Promise.all(Object.values(others).map((other) => store.delete(resultsKey(name, other.name))));
  await copy(text);
  await Promise.all(Object.values(others).map(copy));
}
