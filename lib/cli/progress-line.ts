import { describeGap } from '../report/quality.ts';
import type { Progress } from '../run/steps.ts';

const REDRAW_MS = 200;
const CLEAR_LINE = '\r\x1b[K';

/** One line on a terminal that follows the search, and is wiped when it ends. Elsewhere it prints nothing. */
export class ProgressLine {
  private readonly timer: NodeJS.Timeout | undefined;
  private progress: Progress | undefined;
  private drawn = false;

  constructor() {
    if (process.stderr.isTTY && process.env.TERM !== 'dumb') this.timer = setInterval(() => this.draw(), REDRAW_MS);
  }

  show(progress: Progress): void {
    this.progress = progress;
  }

  end(): void {
    clearInterval(this.timer);
    if (this.drawn) process.stderr.write(CLEAR_LINE);
  }

  private draw(): void {
    const { progress } = this;
    const state =
      progress?.penalty === undefined
        ? 'looking for a valid schedule'
        : `penalty ${progress.penalty}, ${describeGap(progress)}`;
    const line = `${process.uptime().toFixed(1)} s: ${state} (Ctrl-C to stop here)`;
    // A line that wrapped could not be wiped.
    process.stderr.write(CLEAR_LINE + line.slice(0, (process.stderr.columns || 80) - 1));
    this.drawn = true;
  }
}
