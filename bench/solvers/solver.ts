import { readFileSync, writeSync } from 'node:fs';
import { judge } from '../../lib/league/judge.ts';
import type { Schedule } from '../../lib/league/league.ts';
import { type Opened, openLeague } from '../../lib/run/open.ts';

/** What a solver's process is asked to do. It arrives as the one argument, in JSON. */
export interface Brief {
  readonly file: string;
  readonly seed: number;
  readonly seconds: number;
  readonly threads: number;
  /** Stop at this penalty. */
  readonly target?: number;
  readonly strategy?: 'hybrid' | 'paper';
  /** Leave out the bound, which has a thread of its own. */
  readonly searchOnly?: boolean;
}

/** One line of a solver's output. Later lines add to earlier ones. */
export interface Sighting {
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

export const brief: Brief = JSON.parse(process.argv[2]);

export function report(fields: Partial<Sighting>): void {
  const { maxRSS, userCPUTime, systemCPUTime } = process.resourceUsage();
  const processorSeconds = (userCPUTime + systemCPUTime) / 1e6;
  const sighting = { seconds: process.uptime(), peakMegabytes: maxRSS / 1024, processorSeconds, ...fields };
  writeSync(1, `${JSON.stringify(sighting)}\n`);
}

export async function openBriefedLeague(): Promise<Opened> {
  const { seed, seconds, threads, target, strategy } = brief;
  const opened = await openLeague({
    league: readFileSync(brief.file),
    options: { seed, seconds, threads, target, strategy },
  });
  if ('result' in opened) throw new Error(`${brief.file} cannot be read`);
  return opened;
}

/** No solver's word is taken for its schedule. */
export function checkedPenalty({ league, options }: Opened, schedule: Schedule): number {
  const { violations, penalty } = judge(league, schedule, options.weights);
  if (violations.length > 0) throw new Error(`An invalid schedule: ${violations[0].message}`);
  return penalty;
}
