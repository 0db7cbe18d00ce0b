import type { League } from '../../lib/league/league.ts';
import { leagueReader } from '../../lib/run/open.ts';

const flattened = ({ options, ...reading }) => ({ settings: {}, ...options, ...reading });

/** A reading with the file's `settings` and `dateWarnings` beside its league. */
export const readLeague = async (input) => flattened(await leagueReader.read(input));
export const readLeagueText = (text) => flattened(leagueReader.readText(text));
export const leagueLines = (input) => leagueReader.lines(input);
export const migrateLeague = (input, version) => leagueReader.migrate(input, version);

/** The league in a text that a test knows to be sound. Warnings are let through. */
export function leagueOf(text: string): League {
  const { league, errors } = readLeagueText(text);
  if (!league) throw new Error(errors.map((error) => `line ${error.line}: ${error.message}`).join('\n'));
  return league;
}
