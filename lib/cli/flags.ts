import type { Command } from 'commander';
import { OPTION_SPECS, parseOptions } from '../league/option-specs.ts';
import type { GivenOptions } from '../league/options.ts';
import { UsageError } from './exit.ts';

/** A command's flags as commander hands them over, named in camel case. */
export type Flags = Readonly<Record<string, string | boolean | undefined>>;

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
