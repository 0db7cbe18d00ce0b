import type { GivenOptions } from '../league/options.ts';
import type { CheckReport, Explanation } from '../report/audit.ts';
import { formatJson } from '../report/json.ts';
import { describeDiagnostics } from '../report/text.ts';
import { UsageError } from './exit.ts';
import { type Flags, runOptionsOf } from './flags.ts';
import { readInput } from './input.ts';
import { writeOutput } from './output.ts';

/** The options of `check` and `explain`, which print text or JSON only. */
export function auditOptionsOf(flags: Flags, weights: readonly string[]): GivenOptions {
  const options = runOptionsOf(flags, weights);
  const { format = 'text' } = options;
  if (format !== 'text' && format !== 'json') throw new UsageError(`This command prints text or json, not ${format}.`);
  return options;
}

export function readInputs(paths: readonly string[]): Uint8Array[] {
  if (paths.filter((path) => path === '-').length > 1) throw new UsageError('Only one file can be standard input.');
  return paths.map(readInput);
}

export function printAudit<Report extends CheckReport | Explanation>(
  report: Report,
  render: (report: Report) => string,
  file: string,
  { format }: GivenOptions,
): void {
  process.stderr.write(describeDiagnostics('warning', report.warnings, file));
  for (const error of report.errors ?? []) {
    // An error with no line may be about the schedule or the event's name, and not the league file.
    process.stderr.write(describeDiagnostics('error', [error], error.line === undefined ? undefined : file));
  }
  writeOutput(format === 'json' ? formatJson(report) : render(report));
}
