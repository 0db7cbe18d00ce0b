import { Command, CommanderError } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import { formatJson } from '../report/json.ts';
import { describeDiagnostics } from '../report/text.ts';
import { printable } from '../report/words.ts';
import { resultOf } from '../run/outcome.ts';
import { addAuditCommands } from './audit-commands.ts';
import { EXIT, UsageError } from './exit.ts';
import { type Flags, withRunFlags } from './flags.ts';
import { addServiceCommands } from './remote/commands.ts';
import { solveCommand } from './solve.ts';

const CLOSING_HELP = `
Examples:
  pitchplan league.txt                             the best schedule, as text
  pitchplan league.txt 1 1 1 1 10 10 10 10         with the eight weights
  pitchplan solve league.txt --seconds 30 --output week.html

Exit codes: 0 a schedule, 1 a fault (or, for check, a broken rule), 2 a bad file or
arguments, 3 no schedule exists, 4 none found in time.`;

/** Each command but `solve` is imported when it is called, so that it costs the others no start-up time. */
function addCommands(program: Command, finish: (exitCode: number) => void): void {
  withRunFlags(program.command('solve', { isDefault: true }))
    .description('find the best schedule for a league (the default command)')
    .argument('<FILE>', 'the league file, or - for standard input')
    .argument('[WEIGHTS...]', 'the eight weights, as for --weights')
    .option('-o, --output <FILE>', 'write the result to a file, in the format that its ending names')
    .action(async (file: string, weights: string[], flags: Flags) => finish(await solveCommand(file, weights, flags)));
  program
    .command('init')
    .description('write a commented league file to start from')
    .argument('[FILE]', 'a new file, or - for standard output', 'league.txt')
    .action(async (file: string) => finish((await import('./init.ts')).initCommand(file)));
  addAuditCommands(program, finish);
  addServiceCommands(program, finish);
}

/** Runs the command line and returns its exit code. No failure gets past it as a stack trace. */
export async function runProgram(args: readonly string[]): Promise<number> {
  let exitCode: number = EXIT.ok;
  const program = new Command('pitchplan')
    .description(manifest.description)
    .version(manifest.version)
    .addHelpText('after', CLOSING_HELP)
    .configureOutput({ outputError: () => {} })
    .exitOverride();
  addCommands(program, (code) => {
    exitCode = code;
  });
  // A reader that has seen enough, such as head, is no fault.
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') process.exit(explainFailure(error, []));
  });
  try {
    if (args.length === 0) program.help({ error: true });
    await program.parseAsync(args, { from: 'user' });
    return exitCode;
  } catch (error) {
    return explainFailure(error, args);
  }
}

function explainFailure(error: unknown, args: readonly string[]): number {
  if (error instanceof CommanderError) {
    if (error.exitCode === 0) return EXIT.ok;
    if (error.code === 'commander.help') return EXIT.invalid;
    const message = error.message.replace(/^error: /, '').replaceAll('\n', ' ');
    return explainFailure(new UsageError(`${message} (see pitchplan --help)`), args);
  }
  if (error instanceof UsageError) {
    if (/(^| )--format[ =]json( |$)/i.test(args.join(' '))) {
      process.stdout.write(formatJson(resultOf('invalid', { errors: error.errors })));
    }
    process.stderr.write(describeDiagnostics('error', error.errors));
    return EXIT.invalid;
  }
  const cause = error instanceof Error ? error.message : String(error);
  process.stderr.write(`pitchplan failed: ${printable(cause)}\n`);
  if (process.env.PITCHPLAN_DEBUG) console.error(error);
  return EXIT.fault;
}
