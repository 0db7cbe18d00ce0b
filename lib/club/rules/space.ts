import { indicesOf } from '../../model/collections.ts';
import { groundOf } from '../../model/fields/relations.ts';
import type { Constraint, HardRule, UnaryTerm } from '../../model/model.ts';
import { eventNames, partLetters } from '../../model/names.ts';
import { fewOf } from '../../model/words.ts';
import { blocksOn, type Club } from '../club.ts';
import type { Grid } from '../grid.ts';

/** A session takes one of the blocks of parts that its size allows. Only a pin or a plan can name other parts. */
export function space(club: Club, grid: Grid): Constraint[] {
  return grid.shapes.flatMap(({ sessions, extras }) => {
    const events = indicesOf(sessions);
    return [...extras.keys()].flatMap((placement): Constraint[] => {
      const { field, parts, fieldName } = groundOf(grid.placements[placement]);
      const blocks = blocksOn(sessions[0], club.fields[field]);
      if (blocks.length === 0 || blocks.includes(parts)) return [];
      const choices = fewOf(
        blocks.map((block) => partLetters(block).join(' ')),
        'or',
      );
      const rule: HardRule<UnaryTerm> = {
        name: 'space',
        demand: (term) => `On ${fieldName}, ${eventNames(club, term.events)} must take ${choices}`,
      };
      return [{ type: 'unary', rule, line: undefined, events, placements: [placement] }];
    });
  });
}
