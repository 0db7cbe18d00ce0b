import { renderCheck } from '../report/audit-text.ts';
import { checkLeague } from '../run/audit.ts';
import { auditOptionsOf, printAudit, readInputs } from './audit-io.ts';
import { EXIT } from './exit.ts';
import type { Flags } from './flags.ts';

const EXIT_CODES = { valid: EXIT.ok, broken: EXIT.fault, invalid: EXIT.invalid, infeasible: EXIT.infeasible } as const;
const WEIGHT_COUNT = 8;

/** `rest` is an optional schedule and then, optionally, the eight weights. */
export async function checkCommand(file: string, rest: readonly string[], flags: Flags): Promise<number> {
  const startsWithWeight = /^-?[\d.]+$/.test(rest[0] ?? '') && rest.length !== 1 && rest.length !== WEIGHT_COUNT + 1;
  const schedule = startsWithWeight ? undefined : rest[0];
  const options = auditOptionsOf(flags, schedule === undefined ? rest : rest.slice(1));
  const inputs = readInputs(schedule === undefined ? [file] : [file, schedule]);
  const report = await checkLeague(inputs[0], inputs[1], options);
  printAudit(report, renderCheck, file, options);
  return EXIT_CODES[report.status];
}
