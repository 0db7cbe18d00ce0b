import type { League } from '../../lib/league/model.ts';
import { readLeagueText } from '../../lib/league/read/index.ts';

/** The league in a text that a test knows to be sound. Warnings are let through. */
export function leagueOf(text: string): League {
  const { league, errors } = readLeagueText(text);
  if (!league) throw new Error(errors.map((error) => `line ${error.line}: ${error.message}`).join('\n'));
  return league;
}
