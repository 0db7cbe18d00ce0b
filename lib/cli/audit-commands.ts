import type { Command } from 'commander';
import { type Flags, withRunFlags } from './flags.ts';

function withAuditFlags(command: Command): Command {
  return withRunFlags(command, ['weights', 'strict']).option('--format <FORMAT>', 'text or json');
}

export function addAuditCommands(program: Command, finish: (exitCode: number) => void): void {
  withAuditFlags(program.command('check'))
    .description('validate and summarise a league, or audit a schedule of it')
    .argument('<FILE>', 'the league file, or - for standard input')
    .argument('[SCHEDULE]', "anyone's schedule, as text or JSON")
    .argument('[WEIGHTS...]', 'the eight weights, as for --weights')
    .action(async (file: string, second: string | undefined, weights: string[], flags: Flags) => {
      const { checkCommand } = await import('./check.ts');
      finish(await checkCommand(file, second === undefined ? [] : [second, ...weights], flags));
    });
  withAuditFlags(program.command('explain'))
    .description('show what every other slot would cost an event, or what forbids it')
    .argument('<FILE>', 'the league file')
    .argument('<SCHEDULE>', 'a schedule of it, as text or JSON')
    .argument('<EVENT...>', "the event's name, and optionally the eight weights")
    .action(async (file: string, schedule: string, words: string[], flags: Flags) => {
      const { explainCommand } = await import('./explain.ts');
      finish(await explainCommand(file, schedule, words, flags));
    });
}
