import { groundOf } from '../../model/fields/relations.ts';
import type { Constraint, HardRule, UnaryTerm } from '../../model/model.ts';
import { timeName } from '../../model/names.ts';
import type { Club } from '../club.ts';
import type { Grid } from '../grid.ts';

/** A pinned session is there, and is not left out. */
export function pinned(club: Club, grid: Grid): Constraint[] {
  return club.pins.map((pin) => {
    const { id } = club.events[pin.session];
    const placements = grid.at(pin.session, pin);
    const first = grid.placements[placements[0]];
    const where = timeName(
      pin.parts === undefined ? { ...first, ground: { ...groundOf(first), isWhole: true } } : first,
    );
    const rule: HardRule<UnaryTerm> = {
      name: 'pinned',
      demand: () => `${id} is pinned at ${where}`,
      remedy: () => `Remove the pin of ${id}`,
    };
    return { type: 'unary', rule, line: pin.line, wanted: true, events: [pin.session], placements };
  });
}
