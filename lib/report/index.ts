import type { League } from '../league/model.ts';
import type { Format, RunOptions } from '../league/options.ts';
import { renderJson } from './json.ts';
import type { Result } from './result.ts';
import { renderText } from './text.ts';

/** What a format is made from. `league` is absent only when the file could not be read. */
export interface Report {
  readonly result: Result;
  readonly league?: League;
  readonly options: RunOptions;
}

export const FORMAT_FILES: Readonly<Record<Format, { readonly name: string; readonly contentType: string }>> = {
  text: { name: 'schedule.txt', contentType: 'text/plain; charset=utf-8' },
  json: { name: 'result.json', contentType: 'application/json' },
  csv: { name: 'schedule.csv', contentType: 'text/csv; charset=utf-8' },
  ics: { name: 'schedule.ics', contentType: 'text/calendar; charset=utf-8' },
  html: { name: 'schedule.html', contentType: 'text/html; charset=utf-8' },
};

/** Why these options cannot give this format, if they cannot. Ask before solving, so that no search is wasted. */
export function exportFault(format: Format, options: Partial<RunOptions>): string | undefined {
  if (format !== 'ics') return undefined;
  if (!options.season) return 'A calendar needs a season, such as season = 2027-05-03..2027-08-27.';
  if (!options.timeZone) return 'A calendar needs a time zone, such as time-zone = America/Edmonton.';
  return undefined;
}

export async function render(format: Format, report: Report): Promise<string> {
  return format === 'json' ? renderJson(report.result) : renderText(report.result);
}
