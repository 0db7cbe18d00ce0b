import { formatCount } from '../limits.ts';
import type { Diagnostic } from '../model.ts';

// biome-ignore lint/suspicious/noControlCharactersInRegex: finding them is the point
const UNPRINTABLE = /\u001b\[[\d;]{0,20}m|[\u0000-\u001f\u007f-\u009f\u2028-\u202e\u2066-\u2069]/g;

/** A user's text made safe for a terminal or a log, and cut to `most` characters. */
export function printable(text: string, most = 200): string {
  const clean = text.replaceAll('\t', ' ').replace(UNPRINTABLE, '').trim();
  return clean.length > most ? `${clean.slice(0, most - 1).replace(/[\ud800-\udbff]$/, '')}…` : clean;
}

/** A user's text, to stand inside a message. */
export function quote(text: string): string {
  return `"${printable(text, 80)}"`;
}

/** `a, b and c`. */
export function listOf(items: readonly string[], conjunction: 'and' | 'or'): string {
  return items.length > 1 ? `${items.slice(0, -1).join(', ')} ${conjunction} ${items.at(-1)}` : items.join('');
}

/** Ends the reading at once, for a fault after which nothing more can usefully be said. */
export class Refusal extends Error {
  readonly line: number | undefined;

  constructor(message: string, line?: number) {
    super(message);
    this.line = line;
  }
}

/** What a fault is about, worded to follow "12 more lines with". */
export type Cause =
  | 'a day that starts no slot'
  | 'a faulty time'
  | 'a faulty number'
  | 'a faulty name'
  | 'a faulty setting'
  | 'a doubtful name'
  | 'an unknown event'
  | 'an unknown slot'
  | 'an unknown section'
  | 'a repeated event'
  | 'a repeated slot'
  | 'a minimum above its maximum'
  | 'one event named twice'
  | 'too many characters'
  | 'text that fits nothing';

/** A function where the words are costly, or depend on lines not yet read. It is called only for faults that are shown. */
export type Message = string | (() => string);

interface Tally {
  shown: number;
  hidden: number;
  firstHidden: number;
  lastHidden: number;
}

const SHOWN_IN_ALL = 50;
/** Shown even past `SHOWN_IN_ALL`, so that a flood of one fault hides no other kind. */
const SHOWN_OF_EACH_CAUSE = 3;

/** Collects the errors, or the warnings, of one file. Past the first few dozen it only counts them, by cause. */
export class Findings {
  private count = 0;
  private readonly lines: readonly string[];
  private readonly shown: { line: number; message: Message }[] = [];
  private readonly tallies = new Map<Cause, Tally>();
  private readonly mostCounted: number;

  /** Reading stops with a `Refusal` after `mostCounted` findings. */
  constructor(lines: readonly string[], mostCounted = Number.POSITIVE_INFINITY) {
    this.lines = lines;
    this.mostCounted = mostCounted;
  }

  add(line: number, cause: Cause, message: Message): void {
    if (this.count === this.mostCounted) {
      throw new Refusal(`Reading stopped here, after ${formatCount(this.count)} faults.`, line);
    }
    this.count++;
    let tally = this.tallies.get(cause);
    if (!tally) {
      tally = { shown: 0, hidden: 0, firstHidden: Number.POSITIVE_INFINITY, lastHidden: 0 };
      this.tallies.set(cause, tally);
    }
    if (this.shown.length < SHOWN_IN_ALL || tally.shown < SHOWN_OF_EACH_CAUSE) {
      tally.shown++;
      this.shown.push({ line, message });
    } else {
      tally.hidden++;
      tally.firstHidden = Math.min(tally.firstHidden, line);
      tally.lastHidden = Math.max(tally.lastHidden, line);
    }
  }

  has(cause: Cause): boolean {
    return this.tallies.has(cause);
  }

  /** In line order, followed by one summary for each cause that had more than were shown. */
  list(): Diagnostic[] {
    const shown = this.shown
      .toSorted((a, b) => a.line - b.line)
      .map(({ line, message }) => locate(this.lines, line, typeof message === 'string' ? message : message()));
    const summaries = [...this.tallies]
      .filter(([, tally]) => tally.hidden > 0)
      .map(([cause, tally]) => ({ line: tally.firstHidden, message: summarise(cause, tally) }));
    return [...shown, ...summaries];
  }
}

function summarise(cause: Cause, { hidden, lastHidden }: Tally): string {
  return hidden === 1
    ? `One more line with ${cause}.`
    : `${formatCount(hidden)} more lines with ${cause}, from here to line ${lastHidden}.`;
}

/** A diagnostic that carries the text of its line. */
export function locate(lines: readonly string[], line: number | undefined, message: string): Diagnostic {
  if (line === undefined) return { message };
  const text = printable(lines[line - 1] ?? '');
  return { line, message: printable(message, 1000), ...(text ? { text } : {}) };
}

/** The lines of a file, and what has been found wrong with them so far. */
export interface Source {
  readonly lines: readonly string[];
  readonly errors: Findings;
  readonly warnings: Findings;
}
