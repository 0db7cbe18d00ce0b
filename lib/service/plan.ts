import { FORMAT_FILES } from '../report/index.ts';
import type { RunOptions } from '../run/options.ts';
import { type Caps, roundsPerLeg } from './caps.ts';
import { checkpointsOf } from './checkpoints.ts';
import type { StepContext } from './context.ts';
import { RUN_FILES, runKey } from './keys.ts';
import { openRun, prepareRun } from './load.ts';
import { lastScheduleOf, readLatest } from './publish.ts';
import { hasEnded, type RunRecord, requireRun, updateRun } from './record.ts';
import { reviewRound } from './rounds.ts';
import { type Store, writeOnce } from './storage/store.ts';
import { type ExecutionInput, finalState, type LoopState } from './turn.ts';

/** The first step of every leg: gives the round to do next, or answers a run that needs no search. */
export async function planRun(context: StepContext, leg: ExecutionInput): Promise<LoopState> {
  let run = await requireRun(context.store, leg.run);
  if (run.state === 'queued' && !run.stopRequested) run = await begin(context, run);
  if (hasEnded(run) || run.stopRequested) return finalState(leg, 'stopped');

  const prepared = await prepareRun(context, run);
  if ('result' in prepared) {
    await checkpointsOf(context, run.id).outcome.obtain(async () => ({ state: 'finished', result: prepared.result }));
    return finalState(leg, 'finished');
  }

  const { islands } = prepared.job.options;
  const firstRound = run.round === undefined ? 0 : run.round + 1;
  const turn: LoopState = {
    run: run.id,
    leg: leg.leg,
    round: 0,
    islands: Array.from({ length: islands }, (_, index) => index),
    handOverAt: firstRound + roundsPerLeg(islands),
    done: false,
    needsBound: false,
  };
  return run.round === undefined ? turn : reviewRound(context, { ...turn, round: run.round });
}

/** Fixes all that the run depends on besides its input, so that nothing outside its folder can change it later. */
async function begin({ store, caps }: StepContext, run: RunRecord): Promise<RunRecord> {
  const startedAt = Date.now();
  const { options } = await openRun(store, run);
  if (options.baseline !== undefined) {
    await copySchedule(store, await lastScheduleOf(store, options.baseline), run, RUN_FILES.baseline);
  }
  if (run.origin.source === 'schedule' && run.name !== undefined) {
    const latest = await readLatest(store, run.name);
    const isUnchanged = latest?.fingerprint === run.fingerprint && latest.penalty !== undefined;
    if (isUnchanged) await copySchedule(store, latest.run, run, RUN_FILES.start);
  }
  const begun: Partial<RunRecord> = {
    state: 'running',
    startedAt: new Date(startedAt).toISOString(),
    cutOffAt: caps && new Date(startedAt + caps.seconds * 1000).toISOString(),
    capped: caps && cappedOf(options, caps),
  };
  return updateRun(store, run.id, ({ state }) => (state === 'queued' ? begun : undefined));
}

async function copySchedule(store: Store, from: string | undefined, to: RunRecord, file: string): Promise<void> {
  const result = from === undefined ? undefined : await store.get(runKey(from, FORMAT_FILES.json.name));
  if (result) await writeOnce(store, runKey(to.id, file), result.body);
}

function cappedOf({ islands, seconds = 0 }: RunOptions, caps: Caps): RunRecord['capped'] {
  if (islands <= caps.islands && seconds <= caps.seconds) return undefined;
  return {
    ...(islands > caps.islands && { islands: caps.islands }),
    ...(seconds > caps.seconds && { seconds: caps.seconds }),
  };
}
