import { randomUUID } from 'node:crypto';
import { type ApiClient, BINARY } from '../api/client.ts';
import type { Run } from '../api/schemas.ts';
import { openProblem } from '../run/open.ts';
import { formatOptions } from '../run/option-specs.ts';
import { unusedOptions } from '../run/unused-options.ts';
import { formatNamedBy, isSameFile, printTo, readInput, warn } from './files.ts';
import { destinationOf, printResult, waitFor, withService } from './remote.ts';
import { EXIT, type Flags, runOptionsOf, textFlag, UsageError } from './usage.ts';

export async function submitCommand(file: string, weights: readonly string[], flags: Flags): Promise<number> {
  const { format, baseline: baselineFile, ...options } = runOptionsOf(flags, weights);
  const destination = destinationOf(flags, format);
  if (!flags.wait && (format ?? destination.output) !== undefined) {
    throw new UsageError('--format and --output need --wait. Without it, get the result later with "pitchplan fetch".');
  }
  if (destination.output !== undefined && isSameFile(destination.output, file)) {
    throw new UsageError(`--output would overwrite the league file, ${file}.`);
  }
  if ([baselineFile, flags.baselineRun, flags.baselineLeague].filter((given) => given !== undefined).length > 1) {
    throw new UsageError('Give only one of --baseline, --baseline-run and --baseline-league.');
  }
  const body = readInput(file);
  const baseline = baselineFile === undefined ? undefined : readInput(baselineFile);

  return withService(flags, async (api) => {
    const parameters = Object.entries({
      ...formatOptions(options),
      name: textFlag(flags, 'name'),
      baseline: textFlag(flags, 'baselineLeague'),
      'baseline-run': textFlag(flags, 'baselineRun'),
      'baseline-upload': baseline && (await upload(api, baseline)),
    });
    const query = new URLSearchParams(parameters.filter((entry): entry is [string, string] => entry[1] !== undefined));
    const headers = { ...BINARY, 'idempotency-key': idempotencyKey(flags) };
    const run = await api.json<Run>({ method: 'POST', path: '/runs', query, headers, body });
    if (!flags.wait) {
      printTo('stdout', `${run.id}\n`);
      return EXIT.ok;
    }
    printTo('stderr', `Run ${run.id} goes on even if this command is interrupted.\n`);
    const settled = (await openProblem({ input: body, options })).options;
    const isFormatChosen = (format ?? formatNamedBy(destination.output)) !== undefined;
    if (!isFormatChosen && (settled.format ?? 'text') !== 'text') {
      warn([`The file's "format = ${settled.format}" has no effect on submit. Give --format ${settled.format}.`]);
    }
    // The run writes every format, so the dates that were given are not lost on this one.
    warn(unusedOptions(destination.format, {}, settled));
    return printResult(api, await waitFor(api, run), destination, { file });
  });
}

function idempotencyKey(flags: Flags): string {
  const key = textFlag(flags, 'idempotencyKey') ?? randomUUID();
  if (!/^[ -~]+$/.test(key)) throw new UsageError('--idempotency-key takes ASCII letters, digits and punctuation.');
  return key;
}

async function upload(api: ApiClient, body: Uint8Array): Promise<string> {
  return (await api.json<{ id: string }>({ method: 'POST', path: '/uploads', headers: BINARY, body })).id;
}
