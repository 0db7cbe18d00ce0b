import { append, groupBy, indicesOf } from '../../model/collections.ts';
import type { Constraint, EventIndex, HardRule, UnaryTerm } from '../../model/model.ts';
import type { Club } from '../club.ts';
import type { Grid } from '../grid.ts';

const STEP_RULE = 'step';

/** A start off the step is open only to the sessions that a pin or a plan put there. */
export function step({ settings }: Club, grid: Grid): Constraint[] {
  const rule: HardRule<UnaryTerm> = {
    name: STEP_RULE,
    demand: () => `Sessions start every ${settings.step} minutes from the beginning of an opening`,
  };
  return grid.shapes.flatMap(({ sessions, extras }) => {
    const named = new Map<EventIndex, number[]>();
    for (const [placement, owners] of extras) for (const owner of owners) append(named, owner, placement);
    return [...groupBy(sessions, ({ index }) => String(named.get(index))).values()].flatMap((alike): Constraint[] => {
      const placements = [...extras.keys()].filter((placement) => !named.get(alike[0].index)?.includes(placement));
      return placements.length > 0
        ? [{ type: 'unary', rule, line: undefined, events: indicesOf(alike), placements }]
        : [];
    });
  });
}
