import { count } from '../../model/words.ts';
import type { Apart } from '../constraint.ts';
import { eventNames, namesOrCount } from '../words.ts';
import type { HardRule, Wording } from './rule.ts';

/** The two events of a Not compatible line do not overlap. */
export const notCompatible: HardRule<Apart> = {
  name: 'not compatible',

  constraints(league): Apart[] {
    return league.incompatible.map(({ first, second, line }) => ({
      shape: 'apart',
      rule: 'not compatible',
      line,
      events: [first, second],
    }));
  },

  demand(league, { events }): string {
    return `${eventNames(league, events)} are not compatible, so they may not overlap`;
  },

  remedy(league, { events }): string {
    return `Remove the Not compatible line for ${eventNames(league, events)}`;
  },

  together(league, constraints): Wording {
    const events = [...new Set(constraints.flatMap((constraint) => constraint.events))];
    const lines = count(constraints.length, 'Not compatible line');
    return { demand: `${lines} keep ${namesOrCount(league, events)} apart`, remedy: `Remove one of the ${lines}` };
  },
};
