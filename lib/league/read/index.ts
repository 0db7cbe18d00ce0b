import { Refusal, type Source } from '../../input/diagnostics.ts';
import { LIMITS } from '../../input/limits.ts';
import type { Sections } from '../../input/sections.ts';
import type { EachSetting } from '../../input/settings.ts';
import type { Clocks } from '../../input/times.ts';
import { numeral } from '../../model/words.ts';
import type { League } from '../league.ts';
import { readPolicy } from '../policy.ts';
import { warnOfDoubtfulNames, warnOfDoubtfulTimes } from './doubts.ts';
import { type EventTable, readEvents } from './events.ts';
import { readSlots, type SlotTable } from './slots.ts';
import { readStatements } from './statements.ts';

/** Faults go to the sections' source, and the league is then of no use. Throws a `Refusal`. */
export function readLeagueSections(sections: Sections, name: string, settings: EachSetting): League {
  const { source } = sections;
  const clocks: Clocks = new Map();
  const policy = readPolicy(source, settings, clocks);
  const slots = readSlots(source, sections, policy.patterns, clocks);
  warnOfDoubtfulTimes(source, clocks, slots.slots, policy);
  const events = readEvents(source, sections, policy);
  warnOfDoubtfulNames(source, events.events, policy);
  const statements = readStatements(source, sections, events, slots);
  checkSize(source, sections, events, slots);
  return { name, policy, slots: slots.slots, events: events.events, ...statements };
}

function checkSize(source: Source, sections: Sections, { events, refused }: EventTable, { slots }: SlotTable): void {
  if (events.length === 0 && refused.size === 0) {
    const line = sections.headingOf('Games') ?? sections.headingOf('Practices') ?? source.lines.length;
    throw new Refusal('The league has no events. List at least one under "Games:" or "Practices:".', line);
  }
  const gameSlots = slots.filter((slot) => slot.kind === 'game').length;
  let placements = 0;
  for (const { kind, line } of events) {
    placements += kind === 'game' ? gameSlots : slots.length - gameSlots;
    if (placements > LIMITS.placements) {
      const product = 'Games times game slots, plus practices times practice slots,';
      throw new Refusal(`${product} pass the limit of ${numeral(LIMITS.placements)} here.`, line);
    }
  }
}
