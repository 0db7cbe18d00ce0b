import { readFileSync, writeSync } from 'node:fs';
import { evaluate } from '../../lib/model/evaluate.ts';
import type { Model, Schedule } from '../../lib/model/model.ts';
import { type Opened, openProblem } from '../../lib/run/open.ts';

/** What a solver's process is asked to do. It arrives as the one argument, in JSON. */
export interface SolverRequest {
  readonly file: string;
  readonly seed: number;
  readonly seconds: number;
  readonly threads: number;
  readonly strategy?: 'hybrid' | 'paper';
  /** Leave out the bound, which has a thread of its own. */
  readonly searchOnly?: boolean;
}

/** One line of a solver's output. Later lines add to earlier ones. */
export interface Sample {
  readonly seconds: number;
  readonly penalty?: number;
  readonly lowerBound?: number;
  readonly moves?: number;
  /** When the league had been read and the search began. */
  readonly setUpSeconds?: number;
  readonly peakMegabytes: number;
  /** Of all the process's threads together. */
  readonly processorSeconds: number;
}

export const request: SolverRequest = JSON.parse(process.argv[2]);

export function report(fields: Partial<Sample>): void {
  const { maxRSS, userCPUTime, systemCPUTime } = process.resourceUsage();
  const processorSeconds = (userCPUTime + systemCPUTime) / 1e6;
  const sample = { seconds: process.uptime(), peakMegabytes: maxRSS / 1024, processorSeconds, ...fields };
  writeSync(1, `${JSON.stringify(sample)}\n`);
}

export async function openRequestedLeague(): Promise<Opened> {
  const { seed, seconds, threads, strategy } = request;
  const opened = await openProblem({
    input: readFileSync(request.file),
    options: { seed, seconds, threads, strategy },
  });
  if ('result' in opened) throw new Error(`${request.file} cannot be read`);
  return opened;
}

/** No solver's word is taken for its schedule. */
export function checkedPenalty(model: Model, schedule: Schedule): number {
  const { unplaced, violations, penalty } = evaluate(model, schedule);
  if (unplaced.length + violations.length > 0) throw new Error('A solver gave an invalid schedule');
  return penalty;
}
