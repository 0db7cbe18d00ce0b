import { hasMarker, withoutComment } from '../../input/comments.ts';
import { citeLines, quote, Refusal, type Source } from '../../input/diagnostics.ts';
import { LIMITS } from '../../input/limits.ts';
import { nameKey, nearestKey } from '../../input/names.ts';
import type { Sections } from '../../input/sections.ts';
import { numeral } from '../../model/words.ts';
import { parseEventName, parseTierName, spellingFault } from '../event-name.ts';
import type { LeagueEvent } from '../league.ts';
import type { Kind } from '../patterns.ts';
import type { Policy } from '../policy.ts';
import { eachRow, GAME, PRACTICE } from './layouts.ts';

const LAYOUT_OF = { game: GAME, practice: PRACTICE } as const;
const SECTION_OF = { game: 'Games', practice: 'Practices' } as const;
/** Steps of comparison that one file's suggestions may take: a few tenths of a second. */
const SUGGESTION_BUDGET = 50_000_000;

/** A league's events, found by any spelling of their names. */
export class EventTable {
  readonly events: LeagueEvent[] = [];
  /** Keys of names that were refused, so that the lines that use them are not blamed too. */
  readonly refused = new Set<string>();
  private readonly byKey = new Map<string, LeagueEvent>();
  /** Most lines spell a name as it was listed, and then it need not be folded. */
  private readonly bySpelling = new Map<string, LeagueEvent>();
  private readonly suggestions = new Map<string, string | undefined>();
  private keyCharacters = 0;
  private budget = SUGGESTION_BUDGET;

  add(key: string, event: LeagueEvent): void {
    if (this.events.length === LIMITS.events) {
      throw new Refusal(`The league has more than the limit of ${numeral(LIMITS.events)} events.`, event.line);
    }
    this.events.push(event);
    this.byKey.set(key, event);
    if (event.id !== key) this.bySpelling.set(event.id, event);
    this.keyCharacters += key.length;
  }

  withKey(key: string): LeagueEvent | undefined {
    return this.byKey.get(key);
  }

  find(name: string): LeagueEvent | undefined {
    const exact = this.byKey.get(name) ?? this.bySpelling.get(name) ?? this.byKey.get(nameKey(name));
    // A remark may follow the name inside its cell, as in "AB U10 DIV 01 #same coach".
    return exact ?? (hasMarker(name) ? this.byKey.get(nameKey(withoutComment(name))) : undefined);
  }

  /** Why `find` found nothing, and which event was probably meant. */
  absence(name: string): string {
    if (!name) return 'The name of the event is missing.';
    const nearest = this.nearest(nameKey(name));
    return `There is no game or practice ${quote(name)}.${nearest ? ` Did you mean ${quote(nearest)}?` : ''}`;
  }

  private nearest(key: string): string | undefined {
    if (!this.suggestions.has(key) && this.budget > 0 && key.length <= 2 * LIMITS.nameLength) {
      // The edit distance handles 32 characters of a name at a time.
      this.budget -= this.keyCharacters * Math.ceil(key.length / 32);
      this.suggestions.set(key, this.byKey.get(nearestKey(key, this.byKey.keys()) ?? '')?.id);
    }
    return this.suggestions.get(key);
  }
}

interface Listing {
  readonly id: string;
  readonly line: number;
}

/** Games first, then practices, then the showcases that the policy calls for. */
export function readEvents(source: Source, sections: Sections, policy: Policy): EventTable {
  const table = new EventTable();
  const showcaseKeys = new Set(policy.showcases.map((booking) => nameKey(booking.id)));
  const listedShowcases = new Map<string, Listing>();
  for (const kind of ['game', 'practice'] as const) {
    eachRow(sections, SECTION_OF[kind], LAYOUT_OF[kind], (fields, line) => {
      const id = fields[0];
      const key = nameKey(id);
      const earlier = table.withKey(key) ?? listedShowcases.get(key);
      if (earlier && (!('kind' in earlier) || earlier.kind === kind)) {
        const message = (): string =>
          `${quote(id)} is already on ${citeLines([earlier.line], source.sheets)}. It counts once.`;
        source.warnings.add(line, 'a repeated event', message);
      } else if (showcaseKeys.has(key)) {
        listedShowcases.set(key, { id, line });
      } else {
        listEvent(sections, table, kind, key, { id, line });
      }
    });
  }
  addShowcases(source, table, policy, listedShowcases);
  return table;
}

function listEvent(
  { source: { errors }, syntax }: Sections,
  table: EventTable,
  kind: Kind,
  key: string,
  { id, line }: Listing,
): void {
  const name =
    id.includes(':') && syntax.isHeading(id) ? 'it starts as a heading' : (spellingFault(id) ?? parseEventName(key));
  if (typeof name !== 'string' && name.kind === kind) {
    const { association, age, tier, division } = name;
    const index = table.events.length;
    table.add(key, { index, line, id, kind, association, age, tier, division, showcase: undefined });
    return;
  }
  table.refused.add(key);
  errors.add(line, 'a faulty name', () => {
    if (typeof name === 'string') {
      return `${quote(id)} is not the name of a ${kind}: ${name}. Write it as in "${LAYOUT_OF[kind].example}".`;
    }
    const otherwise = kind === 'practice' ? ', or add PRC and a number' : '';
    return `${quote(id)} is the name of a ${name.kind}. Move it under "${SECTION_OF[name.kind]}:"${otherwise}.`;
  });
}

function addShowcases(source: Source, table: EventTable, policy: Policy, listed: Map<string, Listing>): void {
  const firstGames = new Map<string, number>();
  for (const { kind, tier, line } of table.events) {
    if (kind === 'game' && !firstGames.has(tier)) firstGames.set(tier, line);
  }
  for (const booking of policy.showcases) {
    const key = nameKey(booking.id);
    const tier = nameKey(booking.tier);
    const line = listed.get(key)?.line ?? firstGames.get(tier);
    if (line !== undefined) {
      const { kind, day, start } = booking;
      const { association, age } = parseTierName(tier);
      const id = listed.get(key)?.id ?? booking.id;
      const index = table.events.length;
      table.add(key, { index, line, id, kind, association, age, tier, division: undefined, showcase: { day, start } });
    } else if (booking.line !== undefined) {
      source.warnings.add(booking.line, 'a doubtful name', () => {
        const nearest = nearestKey(tier, firstGames.keys());
        const advice = nearest ? ` Did you mean ${quote(nearest)}?` : '';
        return `The tier ${quote(booking.tier)} has no game, so this showcase is not booked.${advice}`;
      });
    }
  }
}
