import type { Diagnostic } from '../../input/diagnostics.ts';
import type { Constraint } from '../../league/constraint.ts';
import { readSchedule, type ScheduleReading } from '../../league/read/schedule.ts';
import { constraintsOf } from '../../league/rules/index.ts';
import { weightFault } from '../../league/worst.ts';
import { AUDIT_FORMAT_VERSION } from '../../report/audit.ts';
import { type Input, type Opened, openLeague } from '../open.ts';
import type { GivenOptions } from '../options.ts';

export interface Subject extends Opened {
  readonly constraints: readonly Constraint[];
}

export interface Refused {
  readonly formatVersion: number;
  readonly status: 'invalid';
  readonly warnings: readonly Diagnostic[];
  readonly errors: readonly Diagnostic[];
}

export function refused(errors: readonly Diagnostic[] = [], warnings: readonly Diagnostic[] = []): Refused {
  return { formatVersion: AUDIT_FORMAT_VERSION, status: 'invalid', warnings, errors };
}

/** Reads a league as `solve` does, so that both settle on the same weights and refuse the same files. */
export async function openSubject(input: Input, options: GivenOptions): Promise<Subject | Refused> {
  const opened = await openLeague({ league: input, options });
  if ('result' in opened) return refused(opened.result.errors, opened.result.warnings);
  const fault = weightFault(opened.league, opened.options.weights);
  if (fault) return refused([{ message: fault }], opened.warnings);
  return { ...opened, constraints: constraintsOf(opened.league) };
}

/** A report's line numbers are the league file's, so those of the schedule's errors go into the message. */
export function openSchedule({ league, warnings }: Subject, input: Input): ScheduleReading | Refused {
  const reading = readSchedule(league, input);
  if (reading.errors.length === 0) return reading;
  const errors = reading.errors.map(({ line, message, text }) => ({
    message: `In the schedule${line === undefined ? '' : `, line ${line}`}: ${message}`,
    ...(text && { text }),
  }));
  return refused(errors, warnings);
}
