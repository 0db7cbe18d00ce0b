import type { Diagnostic } from '../league/model.ts';
import { describeQuality } from './quality.ts';
import type { Assignment, Blockers, Conflict, Result } from './result.ts';
import { citeLines, counted, listed, printable } from './words.ts';

/** One very long name must not push every other line's time off the screen. */
const WIDEST_COLUMN = 60;

/** The first line of a result that has no schedule. */
export const HEADLINES = {
  infeasible: 'No valid schedule exists.',
  unknown: 'No valid schedule found.',
  invalid: 'The league could not be read.',
} as const;

/** The schedule and nothing else, or why there is none. */
export function renderText(result: Result): string {
  switch (result.status) {
    case 'invalid':
      return textOf([HEADLINES.invalid]) + describeDiagnostics('error', result.errors);
    case 'infeasible':
      return textOf([HEADLINES.infeasible, ...(result.conflict ? conflictLines(result.conflict) : [])]);
    case 'unknown':
      return textOf([HEADLINES.unknown, ...blockerLines(result.blockers)]);
    default:
      return textOf([`Eval-value: ${result.penalty}`, ...assignmentLines(result.assignments ?? [])]);
  }
}

/** `league.txt:12: warning: the cause`, and under it the line's own text. With no file, `line 12: warning: …`. */
export function describeDiagnostics(
  severity: 'warning' | 'error',
  diagnostics: readonly Diagnostic[] = [],
  file?: string,
): string {
  return textOf(
    diagnostics.flatMap(({ line, message, text }) => {
      const place = line === undefined ? file : file === undefined ? `line ${line}` : `${file}:${line}`;
      return [`${place === undefined ? '' : `${place}: `}${severity}: ${message}`, ...(text ? [`    ${text}`] : [])];
    }),
  );
}

/** `2 events moved, the fewest possible.`; empty when the run had no baseline. */
export function summariseMoves({ moved, replan }: Pick<Result, 'moved' | 'replan'>): string {
  if (!moved) return '';
  if (moved.length === 0) return 'Nothing moved.';
  return `${counted(moved.length, 'event')} moved${replan?.fewestMoves ? ', the fewest possible' : ''}.`;
}

/** What moved, was added and was dropped; empty when the run had no baseline. */
export function describeMoves(result: Result): string {
  const { moved, replan } = result;
  if (!moved) return '';
  const width = columnWidth(moved);
  return textOf([
    summariseMoves(result),
    ...moved.map(({ event, from, to }) => `  ${event.padEnd(width)} from ${from} to ${to}`),
    ...(replan?.added.length ? [`Added: ${listed(replan.added, 20)}.`] : []),
    ...(replan?.dropped.length ? [`Dropped: ${listed(replan.dropped, 20)}.`] : []),
  ]);
}

/** All that belongs beside a result on standard error: warnings, what moved, and how good the schedule is. */
export function describeOutcome(result: Result, file?: string): string {
  const quality = result.penalty === undefined ? [] : [describeQuality(result)];
  return describeDiagnostics('warning', result.warnings, file) + describeMoves(result) + textOf(quality);
}

export const NOT_SMALLEST = 'Time ran out before this conflict was made smallest, so it may not need every fact.';
export const OUT_OF_TIME =
  'The search stopped before it found one, so a schedule may still exist. Try allowing more seconds.';

function assignmentLines(assignments: readonly Assignment[]): string[] {
  const width = columnWidth(assignments);
  return assignments.map(({ event, day, time }) => `${event.padEnd(width)} : ${day}, ${time}`);
}

function conflictLines({ summary, facts, remedies, smallest }: Conflict): string[] {
  const cited = facts.map(({ message, lines }) => (lines.length ? `${message} (${citeLines(lines)})` : message));
  return [
    summary,
    ...section('These cannot all hold:', cited),
    ...section('Any one of these changes would lift this conflict:', remedies),
    ...(smallest ? [] : ['', NOT_SMALLEST]),
  ];
}

function blockerLines(blockers: Blockers | undefined): string[] {
  const { events = [], rules = [] } = blockers ?? {};
  return [
    OUT_OF_TIME,
    ...section(
      'Events that were hardest to place:',
      events.map(({ event, line, count }) => `${event} (line ${line}), blocked ${counted(count, 'time')}`),
    ),
    ...section(
      'Rules that blocked most often:',
      rules.map(({ rule, count }) => `${rule}, ${counted(count, 'time')}`),
    ),
  ];
}

function section(heading: string, items: readonly string[]): string[] {
  return items.length === 0 ? [] : ['', heading, ...items.map((item) => `  - ${item}`)];
}

function columnWidth(rows: readonly { readonly event: string }[]): number {
  return rows.reduce((width, { event }) => (event.length > WIDEST_COLUMN ? width : Math.max(width, event.length)), 0);
}

function textOf(lines: readonly string[]): string {
  return lines.map((line) => `${printable(line)}\n`).join('');
}
