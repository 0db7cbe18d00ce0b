import type { Command } from 'commander';
import { EXPORT_OPTIONS, RUN_OPTIONS } from '../../api/option-names.ts';
import { type Flags, withRunFlags } from '../flags.ts';

export const DEFAULTS = { stack: 'Pitchplan', folder: 'pitchplan-data', port: '8433' } as const;

const commands = (): Promise<typeof import('../service-commands.ts')> => import('../service-commands.ts');

function withAwsFlags(command: Command): Command {
  return command
    .option('--region <REGION>', "the stack's region (default: as for the AWS CLI)")
    .option('--profile <NAME>', 'the AWS profile whose credentials to use');
}

/** `serve`, and the commands that talk to it or to a deployed stack. They are imported only when one is called. */
export function addServiceCommands(program: Command, finish: (exitCode: number) => void): void {
  const withServiceFlags = (command: Command): Command =>
    withAwsFlags(command.option('--stack <NAME>', `the deployed stack (default: ${DEFAULTS.stack})`)).option(
      '--url <URL>',
      'a service that needs no signature, such as pitchplan serve, in place of a stack',
    );
  const withResultFlags = (command: Command): Command =>
    withRunFlags(command, ['format'])
      .option('-o, --output <FILE>', 'write the result to a file, in the format that its ending names')
      .option('--wait', 'wait for the run to end, then print its result');

  const serve = program
    .command('serve')
    .description('open the page and the API on this machine')
    .argument('[FOLDER]', `where runs and results are kept (default: ${DEFAULTS.folder})`)
    .option('--port <N>', `the port on 127.0.0.1, or 0 for any free one (default: ${DEFAULTS.port})`)
    .option('--stack <NAME>', 'use a deployed stack in place of a folder');
  withAwsFlags(serve).action(async (folder: string | undefined, flags: Flags) =>
    finish(await (await commands()).serveCommand(folder, flags)),
  );

  const submit = withRunFlags(program.command('submit'), RUN_OPTIONS)
    .description("send a league to a deployed stack, and print the run's id")
    .argument('<FILE>', 'the league file, or - for standard input')
    .argument('[WEIGHTS...]', 'the eight weights, as for --weights')
    .option('--baseline-run <RUN>', "take an earlier run's schedule as the baseline")
    .option('--baseline-league <NAME>', "take a league's last schedule as the baseline")
    .option('--name <NAME>', 'also publish the outcome as this league')
    .option('--idempotency-key <KEY>', 'sending the same request with this key again gives the same run');
  withServiceFlags(withResultFlags(submit)).action(async (file: string, weights: string[], flags: Flags) =>
    finish(await (await commands()).submitCommand(file, weights, flags)),
  );

  const status = program
    .command('status')
    .description("show a run's state and best penalty, or list the newest runs")
    .argument('[RUN]', "a run's id")
    .option('--limit <N>', 'how many runs to list (default: 20)')
    .option('--format <FORMAT>', 'text or json (default: text)');
  withServiceFlags(status).action(async (id: string | undefined, flags: Flags) =>
    finish(await (await commands()).statusCommand(id, flags)),
  );

  const fetch = withRunFlags(program.command('fetch'), EXPORT_OPTIONS)
    .description("print a run's or a league's result, in any format")
    .argument('[RUN]', "a run's id")
    .option('--league <NAME>', "fetch the result for this league's newest input");
  withServiceFlags(withResultFlags(fetch)).action(async (id: string | undefined, flags: Flags) =>
    finish(await (await commands()).fetchCommand(id, flags)),
  );

  const stop = program
    .command('stop')
    .description('stop a run, keeping its best schedule')
    .argument('<RUN>', "a run's id");
  withServiceFlags(stop).action(async (id: string, flags: Flags) =>
    finish(await (await commands()).stopCommand(id, flags)),
  );
}
