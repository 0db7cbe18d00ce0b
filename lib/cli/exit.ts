import type { Diagnostic } from '../league/model.ts';
import type { Status } from '../report/result.ts';

export const EXIT = { ok: 0, fault: 1, invalid: 2, infeasible: 3, unknown: 4 } as const;

export function exitCodeOf(status: Status): number {
  return status === 'optimal' || status === 'feasible' ? EXIT.ok : EXIT[status];
}

/** The user's to mend: bad arguments, or a file that cannot be opened. The command prints it and exits with 2. */
export class UsageError extends Error {
  override readonly name = 'UsageError';
  readonly errors: readonly Diagnostic[];

  /** The service commands' bundle has a copy of this class. */
  static override [Symbol.hasInstance](error: unknown): boolean {
    return error instanceof Error && error.name === 'UsageError';
  }

  constructor(cause: string | readonly Diagnostic[]) {
    const errors = typeof cause === 'string' ? [{ message: cause }] : cause;
    super(errors.map(({ message }) => message).join(' '));
    this.errors = errors;
  }
}
