import { indicesOf } from '../../model/collections.ts';
import { type Constraint, type HardRule, OVERLAP, type RelationTerm, type UnaryTerm } from '../../model/model.ts';
import { eventNames, slotName } from '../../model/names.ts';
import type { League, LeagueEvent, Slot } from '../league.ts';
/** A showcase takes its booked slot and overlaps no event of its tier. */
export function showcase(league: League): Constraint[] {
  return league.events.flatMap((event) => (event.showcase ? termsOf(league, event, event.showcase) : []));
}

function termsOf(league: League, event: LeagueEvent, { day, start }: Pick<Slot, 'day' | 'start'>): Constraint[] {
  const { id, kind, tier } = event;
  const slot = slotName({ kind, day, start });
  const placements = indicesOf(
    league.slots.filter((each) => each.kind === kind && each.day === day && each.start === start),
  );
  const isListed = placements.length > 0;
  const rule: HardRule<UnaryTerm | RelationTerm> = {
    name: 'showcase',
    demand: (term) =>
      term.type === 'relation'
        ? `The showcase ${id} may not overlap ${eventNames(league, term.others ?? [], 'or')} of its own tier`
        : `Tier ${tier} has the showcase ${id}, which must take the ${slot}${isListed ? '' : ', which the file does not list'}`,
    remedy: ({ type }) =>
      type === 'unary' && !isListed
        ? `Add the ${slot}, or move or switch off the showcase ${id} in Settings:`
        : `In Settings:, move or switch off the showcase ${id}`,
    missingPlacement: () => `The showcase ${id} needs the ${slot}, but the file does not list it`,
  };
  const line = league.policy.showcases.find((booking) => booking.id.toUpperCase() === id.toUpperCase())?.line;
  const events = [event.index];
  const others = indicesOf(league.events.filter((other) => other.tier === tier && other !== event));
  const booked: Constraint = { type: 'unary', rule, line, wanted: true, events, placements };
  return others.length > 0 ? [booked, { type: 'relation', rule, line, relation: OVERLAP, events, others }] : [booked];
}
