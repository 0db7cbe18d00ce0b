import { WEIGHT_NAMES } from '../league/weights.ts';
import type { CheckReport, Explanation } from '../report/audit.ts';
import { renderCheck } from '../report/audit-text.ts';
import { formatJson } from '../report/result.ts';
import { describeDiagnostics } from '../report/text.ts';
import { checkProblem } from '../run/audit.ts';
import type { GivenOptions } from '../run/options.ts';
import { printTo, readInput, writeOutput } from './files.ts';
import { EXIT, type Flags, runOptionsOf, UsageError } from './usage.ts';

const EXIT_CODES = { valid: EXIT.ok, broken: EXIT.fault, invalid: EXIT.invalid, infeasible: EXIT.infeasible } as const;

/** `rest` is an optional schedule and then, optionally, the eight weights. */
export async function checkCommand(file: string, rest: readonly string[], flags: Flags): Promise<number> {
  const startsWithWeight =
    /^-?[\d.]+$/.test(rest[0] ?? '') && rest.length !== 1 && rest.length !== WEIGHT_NAMES.length + 1;
  const schedule = startsWithWeight ? undefined : rest[0];
  const options = auditOptionsOf(flags, schedule === undefined ? rest : rest.slice(1));
  const inputs = readInputs(schedule === undefined ? [file] : [file, schedule]);
  const report = await checkProblem(inputs[0], inputs[1], options);
  printAudit(report, renderCheck, file, options);
  return EXIT_CODES[report.status];
}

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
  printTo('stderr', describeDiagnostics('warning', report.warnings, file));
  for (const error of report.errors ?? []) {
    // An error with no line may be about the schedule or the event's name, and not the league file.
    printTo('stderr', describeDiagnostics('error', [error], error.line === undefined ? undefined : file));
  }
  writeOutput(format === 'json' ? formatJson(report) : render(report));
}
