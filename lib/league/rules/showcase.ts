import { groupBy, indicesOf } from '../../model/collections.ts';
import type { Across, Pinned } from '../constraint.ts';
import type { League, LeagueEvent } from '../league.ts';
import { eventNames, slotName } from '../words.ts';
import type { HardRule } from './rule.ts';

function bookedSlotName({ kind, showcase: booked }: LeagueEvent): string {
  return booked ? slotName({ kind, ...booked }) : `${kind} slot`;
}

function bookingLine(league: League, event: LeagueEvent): number | undefined {
  return league.policy.showcases.find(({ id }) => id.toUpperCase() === event.id.toUpperCase())?.line;
}

/** A showcase takes its booked slot and overlaps no event of its tier. */
export const showcase: HardRule<Pinned | Across> = {
  name: 'showcase',

  constraints(league): (Pinned | Across)[] {
    const showcases = league.events.filter((event) => event.showcase);
    if (showcases.length === 0) return [];
    const tiers = groupBy(league.events, (event) => event.tier);
    return showcases.flatMap((event): (Pinned | Across)[] => {
      const line = bookingLine(league, event);
      const slot = league.slots.find(
        ({ kind, day, start }) => kind === event.kind && day === event.showcase?.day && start === event.showcase.start,
      );
      const pinned: Pinned = { shape: 'pinned', rule: 'showcase', line, event: event.index, slot: slot?.index };
      const right = indicesOf((tiers.get(event.tier) ?? []).filter((other) => other !== event));
      if (right.length === 0) return [pinned];
      return [pinned, { shape: 'across', rule: 'showcase', line, left: [event.index], right }];
    });
  },

  demand(league, constraint): string {
    if (constraint.shape === 'across') {
      const others = eventNames(league, constraint.right, 'or');
      return `The showcase ${eventNames(league, constraint.left)} may not overlap ${others} of its own tier`;
    }
    const event = league.events[constraint.event];
    const missing = constraint.slot === undefined ? ', which the file does not list' : '';
    return `Tier ${event.tier} has the showcase ${event.id}, which must take the ${bookedSlotName(event)}${missing}`;
  },

  remedy(league, constraint): string {
    const event = league.events[constraint.shape === 'across' ? constraint.left[0] : constraint.event];
    if (constraint.shape === 'pinned' && constraint.slot === undefined) {
      return `Add the ${bookedSlotName(event)}, or move or switch off the showcase ${event.id} in Settings:`;
    }
    return `In Settings:, move or switch off the showcase ${event.id}`;
  },
};
