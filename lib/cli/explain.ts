import { WEIGHT_NAMES } from '../league/weights.ts';
import { renderExplanation } from '../report/audit-text.ts';
import { explainEvent } from '../run/audit.ts';
import { auditOptionsOf, printAudit, readInputs } from './check.ts';
import { EXIT, type Flags } from './usage.ts';

/** `words` is the event's name, quoted or not, and then, optionally, the eight weights. */
export async function explainCommand(
  file: string,
  schedule: string,
  words: readonly string[],
  flags: Flags,
): Promise<number> {
  const last = words.slice(1).slice(-WEIGHT_NAMES.length);
  const weights = last.length === WEIGHT_NAMES.length && last.every((word) => /^-?[\d.]+$/.test(word)) ? last : [];
  const event = words.slice(0, words.length - weights.length).join(' ');
  const options = auditOptionsOf(flags, weights);
  const [leagueInput, scheduleInput] = readInputs([file, schedule]);
  const explanation = await explainEvent(leagueInput, scheduleInput, event, options);
  printAudit(explanation, renderExplanation, file, options);
  return explanation.status === 'invalid' ? EXIT.invalid : EXIT.ok;
}
