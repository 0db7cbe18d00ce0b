import type { Run } from '../api/schemas.ts';
import { formatOptions } from '../league/option-specs.ts';
import { startRun } from './client.ts';
import { goTo } from './place.ts';

/** Solves another version of a run's file with the same options, staying close to the schedule of the run `from`. */
export async function solveAgain(run: Run, file: File, from: string | undefined): Promise<void> {
  const options = formatOptions({ ...run.options, ...(from && { baseline: undefined }) });
  const name = from && run.name ? { name: run.name } : {};
  goTo({ run: (await startRun(file, { ...options, ...name, 'baseline-run': from })).id, from });
}
