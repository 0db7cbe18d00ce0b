import { WARNING_HEADER } from '../../api/option-names.ts';
import type { Run } from '../../api/schemas.ts';
import { formatOptions } from '../../league/option-specs.ts';
import type { Format, GivenOptions } from '../../league/options.ts';
import type { Result } from '../../report/result.ts';
import { describeDiagnostics, describeOutcome, renderText } from '../../report/text.ts';
import { EXIT, exitCodeOf } from '../exit.ts';
import type { Flags } from '../flags.ts';
import { checkWritable, formatNamedBy, warn, writeOutput } from '../output.ts';
import type { ApiClient } from './client.ts';
import { textFlag } from './connect.ts';
import { describeState, runPath } from './runs.ts';

export interface Destination {
  readonly format: Format;
  /** Standard output when absent. */
  readonly output?: string;
}

/** Refuses an output that is bound to fail, before a run is spent on it. */
export function destinationOf(flags: Flags, format: Format | undefined): Destination {
  const output = textFlag(flags, 'output');
  if (output !== undefined) checkWritable(output);
  return { output, format: format ?? formatNamedBy(output) ?? 'text' };
}

/** Prints an ended run's result as `solve` would have, and returns the exit code. */
export async function printResult(
  api: ApiClient,
  run: Run,
  { format, output }: Destination,
  { options = {}, file }: { readonly options?: GivenOptions; readonly file?: string },
): Promise<number> {
  const path = `${runPath(run.id)}/result`;
  const result = await api.json<Result>({ method: 'GET', path });
  // With no schedule, the file at `output` may be the published one, and is worth more than an explanation.
  const explains = format === 'json' || format === 'html' || (format === 'text' && !result.errors);
  const isPrinted = result.assignments !== undefined || (explains && output === undefined);
  if (isPrinted) {
    const query = new URLSearchParams(formatOptions({ ...options, format }));
    const response = await api.expect({ method: 'GET', path, query });
    writeOutput(new Uint8Array(await response.arrayBuffer()), output);
    const warning = response.headers.get(WARNING_HEADER);
    if (warning) warn([warning]);
  }
  process.stderr.write(
    (run.state === 'finished' ? '' : `Run ${run.id} ${describeState(run)}.\n`) +
      describeOutcome(result, file) +
      describeDiagnostics('error', result.errors, file) +
      (isPrinted || result.errors ? '' : renderText(result)),
  );
  return run.state === 'failed' ? EXIT.fault : exitCodeOf(result.status);
}
