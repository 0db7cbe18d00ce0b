// What every command shares: its flags, its exit codes, and the error for a wrong call.

import type { Command } from 'commander';
import type { Diagnostic } from '../input/diagnostics.ts';
import type { Status } from '../report/result.ts';
import { OPTION_SPECS, parseOptions } from '../run/option-specs.ts';
import type { GivenOptions } from '../run/options.ts';

export const EXIT = { ok: 0, fault: 1, invalid: 2, infeasible: 3, unknown: 4 } as const;

export function exitCodeOf(status: Status): number {
  return status === 'optimal' || status === 'feasible' ? EXIT.ok : EXIT[status];
}

/** The user's to mend: bad arguments, or a file that cannot be opened. The command prints it and exits with 2. */
export class UsageError extends Error {
  override readonly name = 'UsageError';
  readonly errors: readonly Diagnostic[];

  constructor(cause: string | readonly Diagnostic[]) {
    const errors = typeof cause === 'string' ? [{ message: cause }] : cause;
    super(errors.map(({ message }) => message).join(' '));
    this.errors = errors;
  }
}

/** A command's flags as commander hands them over, named in camel case. */
export type Flags = Readonly<Record<string, string | boolean | undefined>>;

export const DEFAULTS = { stack: 'Pitchplan', folder: 'pitchplan-data', port: '8433' } as const;

export function textFlag(flags: Flags, name: string): string | undefined {
  const value = flags[name];
  return typeof value === 'string' ? value : undefined;
}

/** Gives a command the flags of a run's options: all of them, or those named. */
export function withRunFlags(command: Command, names?: readonly string[]): Command {
  for (const { name, placeholder, description } of OPTION_SPECS) {
    if (!names || names.includes(name))
      command.option(placeholder ? `--${name} <${placeholder}>` : `--${name}`, description);
  }
  return !names || names.includes('strict')
    ? command.option('--no-strict', "overrule the file's strict = yes")
    : command;
}

/** The run options among the flags, with the weights that follow the file. Reports every fault at once. */
export function runOptionsOf(flags: Flags, weights: readonly string[] = []): GivenOptions {
  const given = OPTION_SPECS.flatMap(({ name, key }) => (flags[key] === undefined ? [] : [[name, String(flags[key])]]));
  if (weights.length > 0 && flags.weights !== undefined) throw new UsageError('The weights are given twice.');
  if (weights.length > 0) given.push(['weights', weights.join(' ')]);
  const { options, errors } = parseOptions(Object.fromEntries(given));
  if (errors.length > 0) throw new UsageError(errors);
  return options;
}
