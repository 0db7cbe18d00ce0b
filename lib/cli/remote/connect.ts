import { Problem } from '../../api/problem.ts';
import { UsageError } from '../exit.ts';
import type { Flags } from '../flags.ts';
import { ApiClient } from './client.ts';
import { DEFAULTS } from './commands.ts';

export function textFlag(flags: Flags, name: string): string | undefined {
  const value = flags[name];
  return typeof value === 'string' ? value : undefined;
}

/** Runs a command against the service that its flags name. A refusal of the request is the user's to mend. */
export async function withService(flags: Flags, command: (api: ApiClient) => Promise<number>): Promise<number> {
  try {
    return await command(await connect(flags));
  } catch (error) {
    const isRefusal = error instanceof Problem && error.status < 500 && error.status !== 429;
    throw isRefusal ? new UsageError(error.errors ?? error.message) : error;
  }
}

async function connect(flags: Flags): Promise<ApiClient> {
  const [url, stack, region, profile] = ['url', 'stack', 'region', 'profile'].map((name) => textFlag(flags, name));
  if (url === undefined) {
    const { connectToStack } = await import('./stack.ts');
    return connectToStack({ stack: stack ?? DEFAULTS.stack, region, profile });
  }
  if ((stack ?? region ?? profile) !== undefined)
    throw new UsageError('--url does not go with --stack, --region or --profile.');
  if (!/^https?:\/\//i.test(url) || !URL.canParse(url)) {
    throw new UsageError(`--url takes an address such as http://127.0.0.1:8433, not ${JSON.stringify(url)}.`);
  }
  return new ApiClient(url);
}
