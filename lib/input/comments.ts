/*
 * `#` and `//` start a comment. Between quotes, and so in a workbook's cell, they are text, as in "DIV #1", unless they
 * begin the cell or have a blank on both sides.
 */

const MARKER = /#|\/\//;
const MARKERS = /#|\/\//g;
/** What a spreadsheet shows for a broken formula. Taking it for a comment would silently drop the line. */
const CELL_ERROR = /#(?:REF!|N\/A\b|VALUE!|NAME\?|DIV\/0!|NUM!|NULL!|SPILL!)/;
const STARTS_WITH_CELL_ERROR = new RegExp(`^${CELL_ERROR.source}`);
/** Quotes open at the start of a field or a value, and close at its end or with the line. */
const QUOTED = /(?<=^|[,;\t:=])([^\S\t]*")((?:[^"]|"")*)(?:"(?=[^\S\t]*(?:[,;\t#]|\/\/|$))|$)/g;
const MARKER_IN_CELL = /^\s*(?:#|\/\/)|\s(?:#|\/\/)(?:\s|$)/;

export function cellErrorIn(text: string): string | undefined {
  return CELL_ERROR.exec(text)?.[0];
}

/** Whether the text must be quoted so as not to be cut short. */
export function hasMarker(text: string): boolean {
  return MARKER.test(text);
}

/** Whether even quotes would not keep a part of the text from being a comment. */
export function hasCommentInCell(text: string): boolean {
  return MARKER_IN_CELL.test(text);
}

/** The line up to its comment, which runs to the end of the line. `isOneCell` reads all of it as if between quotes. */
export function withoutComment(line: string, isOneCell = false): string {
  if (!MARKER.test(line)) return line;
  const cells = isOneCell ? [{ from: 0, to: line.length }] : quotedSpans(line);
  let next = 0;
  for (const { 0: marker, index } of line.matchAll(MARKERS)) {
    if (STARTS_WITH_CELL_ERROR.test(line.slice(index, index + 10))) continue;
    while (cells[next]?.to <= index) next++;
    const cell = cells[next]?.from <= index ? cells[next] : undefined;
    const after = index + marker.length;
    const standsAlone = /\s/.test(line[index - 1] ?? '') && (after === cell?.to || /\s/.test(line[after]));
    if (!cell || standsAlone || line.slice(cell.from, index).trim() === '') return line.slice(0, index);
  }
  return line;
}

/**
 * The rule of a club's tables, where `Field #2` needs no quotes: a marker starts a comment at the start of a line, or
 * when it has a blank after it and a blank or the start of its cell before it.
 */
export function withoutSpacedComment(line: string): string {
  if (!MARKER.test(line)) return line;
  const opening = /^[\s"]*(?=#|\/\/)/.exec(line);
  if (opening && !STARTS_WITH_CELL_ERROR.test(line.slice(opening[0].length))) return '';
  return line.slice(0, /(?:\s|(?<=[,;\t])"?)(?:#|\/\/)(?:\s|$)/.exec(line)?.index);
}

function quotedSpans(line: string): { from: number; to: number }[] {
  if (!line.includes('"')) return [];
  return [...line.matchAll(QUOTED)].map(({ 1: opening, 2: text, index }) => {
    return { from: index + opening.length, to: index + opening.length + text.length };
  });
}

/** A comment that may have been meant as the rest of a name. */
export interface DoubtfulComment {
  /** True for `DIV #1` and `A#B`. A comment such as `#ask` is doubtful only on a line that turns out faulty. */
  readonly isLikelyName: boolean;
  readonly message: string;
}

/** `text` is the line without its comment. */
export function doubtfulComment(line: string, text: string): DoubtfulComment | undefined {
  if (text.length === line.length) return undefined;
  const [, marker, rest] = /^(#|\/\/)(.*)/s.exec(line.slice(text.length)) ?? [];
  const lastField = /[^,;\t]*$/.exec(text.slice(-200))?.[0] ?? '';
  const isJoined = /[^\s"]$/.test(lastField);
  const isName = /\p{L}{2}/u.test(lastField.slice(lastField.indexOf('=') + 1));
  if (!isName || !(isJoined || /^\S|^ \d/.test(rest))) return undefined;
  return {
    isLikelyName: /^\d/.test(rest) || (isJoined && /^\S/.test(rest)),
    message: `The ${marker} starts a comment, which cuts the name short. To keep it, put the name in double quotes, with no blank after the ${marker}.`,
  };
}

/**
 * Version 1 of the league file took a marker between quotes for a comment too. This spaces such a marker out, so that
 * the line reads as it did then.
 */
export function migrateFromVersion1(line: string): string {
  const start = line.search(MARKER);
  if (start < 0 || STARTS_WITH_CELL_ERROR.test(line.slice(start)) || withoutComment(line).length === start) return line;
  return line.replace(MARKER, ' $& ');
}
