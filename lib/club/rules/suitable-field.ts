import { groupBy, indicesOf } from '../../model/collections.ts';
import type { Constraint, HardRule, UnaryTerm } from '../../model/model.ts';
import { eventNames } from '../../model/names.ts';
import { count, listOf } from '../../model/words.ts';
import { type Club, sizeOn } from '../club.ts';
import type { Grid } from '../grid.ts';

/** The field has every tag that the session needs, and enough parts. */
export function suitableField(club: Club, grid: Grid): Constraint[] {
  const need = (events: readonly number[]): string =>
    `${eventNames(club, events)} ${events.length === 1 ? 'needs' : 'need'}`;
  return grid.shapes.flatMap((shape) => {
    const [session] = shape.sessions;
    const ofSize: HardRule<UnaryTerm> = {
      name: 'suitable field',
      demand: ({ events }) => `${need(events)} a field of at least ${count(sizeOn(session, club.fields[0]), 'part')}`,
      remedy: ({ events }) => `Give ${eventNames(club, events)} less Space`,
    };
    const tooSmall = grid.onFields(shape, (field) => sizeOn(session, field) > field.parts);
    const terms: Constraint[] = [
      { type: 'unary', rule: ofSize, line: undefined, events: indicesOf(shape.sessions), placements: tooSmall },
    ];
    for (const alike of groupBy(shape.sessions, ({ needs }) => needs.join()).values()) {
      const { needs } = alike[0];
      const tags = listOf(needs.map((tag) => `"${tag.toLowerCase()}"`));
      const rule: HardRule<UnaryTerm> = {
        name: 'suitable field',
        demand: ({ events }) => `${need(events)} a field tagged ${tags}`,
        remedy: ({ events }) => `Take ${tags} off the Needs of ${eventNames(club, events)}`,
      };
      const placements = grid.onFields(shape, (field) => !needs.every((tag) => field.tags.includes(tag)));
      terms.push({ type: 'unary', rule, line: undefined, events: indicesOf(alike), placements });
    }
    return terms.filter((term) => term.type === 'unary' && term.placements.length > 0);
  });
}
