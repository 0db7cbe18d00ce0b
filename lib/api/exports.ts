import { type Format, type GivenOptions, settleOptions } from '../league/options.ts';
import { ExportRefused, FORMAT_FILES, render } from '../report/index.ts';
import { strayDatesOff, unusedOptions } from '../report/unused-options.ts';
import { open } from '../run/job.ts';
import { leagueKey } from '../run/keys.ts';
import type { Store } from '../run/store.ts';
import { optionsOf, readLeagueInput, readResultFile } from '../run/stored/files.ts';
import { hasEnded, type RunRecord } from '../run/stored/record.ts';
import { findPublishedRun, noSchedule, resultOf } from './lookup.ts';
import { Problem } from './problem.ts';
import type { Download } from './transfers.ts';

/** The file that the run wrote, or one made now if the request brings a season, a filter or the like of its own. */
export async function exportOf(store: Store, run: RunRecord, format: Format, given: GivenOptions): Promise<Download> {
  // An empty calendar would erase the season for everyone who subscribes to it.
  if (format === 'ics' && hasEnded(run) && run.penalty === undefined) throw noSchedule(run);
  const written = Object.keys(given).length === 0 && (await readResultFile(store, run, format));
  return written ? { ...FORMAT_FILES[format], body: written } : renderAnew(store, run, format, given);
}

/** A league's last schedule: the file in `published/NAME/`, or one made now, as for `exportOf`. */
export async function publishedExportOf(
  store: Store,
  name: string,
  format: Format,
  given: GivenOptions,
): Promise<Download> {
  const file = FORMAT_FILES[format];
  const written = Object.keys(given).length === 0 && (await store.get(leagueKey('published', name, file.name)));
  if (written) return { ...file, body: written.body };
  // A run is published a moment before its record says that it has ended, and subscribers must not meet that gap.
  const run: RunRecord = { ...(await findPublishedRun(store, name)), state: 'finished' };
  return renderAnew(store, run, format, given);
}

async function renderAnew(store: Store, run: RunRecord, format: Format, given: GivenOptions): Promise<Download> {
  const result = JSON.parse(new TextDecoder().decode(await resultOf(store, run)));
  const input = await readLeagueInput(store, run);
  const asked = { ...optionsOf(run), ...given };
  const { league, options } = input
    ? await open({ league: input, options: asked })
    : { league: undefined, options: settleOptions({}, asked) };
  try {
    const body = await render(format, { result, league, options, issued: new Date(run.createdAt) });
    const warnings = [...unusedOptions(format, given, options), ...strayDatesOff(given, options)];
    return { ...FORMAT_FILES[format], body, warnings };
  } catch (error) {
    throw error instanceof ExportRefused ? new Problem(422, error.message) : error;
  }
}
