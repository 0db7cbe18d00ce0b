import { citeLines } from '../lines.ts';
import type { LeagueEvent } from '../model.ts';
import { nameKey } from '../names.ts';
import type { Policy } from '../policy.ts';
import { quote, type Source } from './findings.ts';

/**
 * Rules find their events by name, so a slip in a name lifts a rule without a sound. This warns of names that can be
 * read but are unlikely to mean what they say.
 */
export function warnOfDoubtfulNames(
  { warnings, sheets }: Source,
  events: readonly LeagueEvent[],
  policy: Policy,
): void {
  const showcaseKeys = new Set(policy.showcases.map((booking) => nameKey(booking.id)));
  const hasAssociations = events.some((event) => event.association !== '');
  const tierDoubt = ({ id, tier, age, association }: LeagueEvent): string | undefined => {
    if (showcaseKeys.has(tier)) {
      return `${quote(id)} is read as an ordinary event. The showcase itself is written ${quote(tier)}, with nothing after it.`;
    }
    if (age === undefined && policy.seniorAges.length > 0) {
      return `${quote(id)} has no age group such as U15 or O18, so no rule about ages applies to its tier. If that is meant, write "senior-ages = none" under "Settings:".`;
    }
    if (association === '' && hasAssociations) {
      return `${quote(id)} names no association, so it shares no tier with events that do.`;
    }
    return undefined;
  };

  const divisionsByTier = new Map<string, Map<string, LeagueEvent>>();
  for (const event of events) {
    if (event.showcase) continue;
    let divisions = divisionsByTier.get(event.tier);
    if (!divisions) {
      divisions = new Map();
      divisionsByTier.set(event.tier, divisions);
      const doubt = tierDoubt(event);
      if (doubt) warnings.add(event.line, 'a doubtful name', doubt);
    }
    if (event.division === undefined) continue;
    const number = event.division.replace(/^0+/, '');
    const first = divisions.get(number);
    if (!first) {
      divisions.set(number, event);
    } else if (first.division !== event.division) {
      const message = `DIV ${event.division} and DIV ${first.division} (${citeLines([first.line], sheets)}) are read as two divisions. If they are one, write them alike.`;
      warnings.add(event.line, 'a doubtful name', message);
    }
  }
}
