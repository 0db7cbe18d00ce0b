import { findAudience } from './audiences.ts';
import type { Problem } from './problem.ts';
import { type ExportOptions, ExportRefused, FORMATS, type Format, type Report } from './report.ts';
import { renderJson, withWarnings } from './result.ts';
import { renderText } from './text.ts';

export interface FormatFile {
  readonly name: string;
  readonly contentType: string;
}

export interface RenderedFile extends FormatFile {
  readonly format: Format;
  readonly body: string;
}

export const FORMAT_FILES: Readonly<Record<Format, FormatFile>> = {
  text: { name: 'schedule.txt', contentType: 'text/plain; charset=utf-8' },
  json: { name: 'result.json', contentType: 'application/json' },
  csv: { name: 'schedule.csv', contentType: 'text/csv; charset=utf-8' },
  ics: { name: 'schedule.ics', contentType: 'text/calendar; charset=utf-8' },
  html: { name: 'schedule.html', contentType: 'text/html; charset=utf-8' },
};

const NO_SEASON = 'A calendar needs the option "season", such as 2027-05-03..2027-08-27.';
const NO_TIME_ZONE = 'A calendar needs the option "time-zone", such as America/Edmonton.';

/**
 * Why these options cannot give this format, if they cannot. Ask before solving, so that no search is wasted.
 * With the problem, it also checks that `only` names a part of it.
 */
export function exportFault(format: Format, options: Partial<ExportOptions>, problem?: Problem): string | undefined {
  if (format === 'text' || format === 'json') return undefined;
  if (format === 'ics' && !options.season) return NO_SEASON;
  if (format === 'ics' && !options.timeZone) return NO_TIME_ZONE;
  try {
    if (problem && options.only !== undefined) findAudience(problem, options.only);
    return undefined;
  } catch (error) {
    if (error instanceof ExportRefused) return error.message;
    throw error;
  }
}

/** A result in one format. Throws `ExportRefused` when the options do not allow it. */
export async function render(format: Format, report: Report): Promise<string> {
  switch (format) {
    case 'text':
      return renderText(report.result);
    case 'json':
      return renderJson(report.result);
    case 'csv':
      return (await import('./csv.ts')).renderCsv(report);
    case 'ics':
      return calendarOrReason(report);
    case 'html':
      return (await import('./html.ts')).renderHtml(report);
  }
}

/** Every format that applies. An export that is refused leaves its reason among the JSON result's warnings. */
export async function renderAll(report: Report): Promise<RenderedFile[]> {
  const { result, options } = report;
  const bodies = new Map<Format, string>();
  const refusals: string[] = [];
  for (const format of FORMATS) {
    if (format === 'ics' && (!result.assignments || exportFault(format, options))) continue;
    try {
      bodies.set(format, await render(format, report));
    } catch (error) {
      if (!(error instanceof ExportRefused)) throw error;
      refusals.push(`${FORMAT_FILES[format].name} was not written. ${error.message}`);
    }
  }
  if (refusals.length > 0) bodies.set('json', renderJson(withWarnings(result, refusals)));
  return [...bodies].map(([format, body]) => ({ format, ...FORMAT_FILES[format], body }));
}

async function calendarOrReason(report: Report): Promise<string> {
  const { result, problem, options } = report;
  // An empty calendar would erase the season for everyone who subscribes to it.
  if (!problem || !result.assignments) return renderText(result);
  if (!options.season) throw new ExportRefused(NO_SEASON);
  if (!options.timeZone) throw new ExportRefused(NO_TIME_ZONE);
  return (await import('./calendar.ts')).renderCalendar(report, problem, options.season, options.timeZone);
}
