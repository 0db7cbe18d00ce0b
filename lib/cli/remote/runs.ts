import { setTimeout as sleep } from 'node:timers/promises';
import type { Run } from '../../api/schemas.ts';
import { describeGap } from '../../report/quality.ts';
import { printable } from '../../report/words.ts';
import { isRunId } from '../../run/keys.ts';
import { hasEnded } from '../../run/stored/record.ts';
import { UsageError } from '../exit.ts';
import type { ApiClient } from './client.ts';

const FIRST_POLL_MS = 100;
const SLOWEST_POLL_MS = 2000;
const CLEAR_LINE = '\r\x1b[K';

const NO_SCHEDULE: Readonly<Record<string, string>> = {
  invalid: 'the file or its options were refused',
  infeasible: 'no valid schedule exists',
  unknown: 'no valid schedule found',
};

export function runPath(id: string): string {
  if (!isRunId(id)) throw new UsageError(`${JSON.stringify(id)} is not a run's id. "pitchplan status" lists the runs.`);
  return `/runs/${id}`;
}

export function getRun(api: ApiClient, id: string): Promise<Run> {
  return api.json({ method: 'GET', path: runPath(id) });
}

/** Follows a run to its end, with a progress line on a terminal. */
export async function waitFor(api: ApiClient, started: Run): Promise<Run> {
  const isShown = process.stderr.isTTY && process.env.TERM !== 'dumb';
  let run = started;
  try {
    for (let pause = FIRST_POLL_MS; !hasEnded(run); pause = Math.min(1.5 * pause, SLOWEST_POLL_MS)) {
      if (isShown) process.stderr.write(CLEAR_LINE + describeState(run).slice(0, (process.stderr.columns || 80) - 1));
      await sleep(pause);
      run = await getRun(api, run.id);
    }
    return run;
  } finally {
    if (isShown) process.stderr.write(CLEAR_LINE);
  }
}

/** `running: penalty 3540, at most 0.5% above the best possible`. */
export function describeState(run: Run): string {
  const state = run.stopRequested && !hasEnded(run) ? 'stopping' : run.state;
  const best =
    run.penalty === undefined ? NO_SCHEDULE[run.status ?? ''] : `penalty ${run.penalty}, ${describeGap(run)}`;
  const details = [best, run.error].filter(Boolean).join('; ');
  return printable(details ? `${state}: ${details}` : state);
}

/** One line a run. The name comes last, since it may be of any length. */
export function describeRun(run: Run): string {
  const name = run.name === undefined ? '' : `  (${printable(run.name)})`;
  return `${run.id}  ${run.createdAt.replace(/\.\d+/, '')}  ${describeState(run)}${name}\n`;
}
