import { Draft } from '../../league/draft.ts';
import { type League, type Schedule, UNPLACED } from '../../league/league.ts';
import { Obstacles } from '../../league/obstacles.ts';
import { Domains } from '../domains.ts';
import type { Facts } from '../facts.ts';

/**
 * Gives each event, the choosiest first, the free slot that ends soonest. That is how most events fit among slots
 * that overlap, which a general search can take very long to hit upon. Failing proves nothing.
 */
export function firstFit(league: League, facts: Facts): Schedule | undefined {
  const domains = new Domains(league, facts);
  const schedule = new Int32Array(league.events.length).fill(UNPLACED);
  const draft = new Draft(league, schedule);
  const obstacles = new Obstacles(league, facts.constraints, draft);
  const slots = league.slots.toSorted((a, b) => a.end - b.end);
  for (const event of facts.events.toSorted((a, b) => domains.sizes[a] - domains.sizes[b])) {
    const slot = slots.find(({ index }) => domains.has(event, index) && obstacles.against(event, index).length === 0);
    if (!slot) return undefined;
    draft.move(event, slot.index);
    schedule[event] = slot.index;
  }
  return schedule;
}
