import { Domains } from '../../model/domains.ts';
import { breachesOf } from '../../model/evaluate.ts';
import { conflictGraphsOf, holdsIn, neighbourLists } from '../../model/graph.ts';
import { type EventIndex, type Model, type Schedule, UNPLACED } from '../../model/model.ts';
/**
 * No valid schedule moves fewer of the baseline's placed events than this. It counts over sets that share no event:
 * those that cannot stay at all, the excess of each overfull resource, and a greedy matching of the conflicts.
 */
export function leastMoves(model: Model, baseline: Schedule): number {
  const domains = new Domains(model).closeUnusable().propagate();
  const placed = [...model.events.keys()].filter((event) => baseline[event] !== UNPLACED);
  const uncounted = new Set(placed.filter((event) => domains.has(event, baseline[event])));
  let moves = placed.length - uncounted.size;

  const staying = model.events.map((_, event) => {
    if (uncounted.has(event)) return baseline[event];
    return domains.sizes[event] === 1 ? domains.placementsOf(event)[0] : UNPLACED;
  });
  const counted = new Set<EventIndex>();
  const loads = model.constraints.filter(({ type }) => type === 'load');
  for (const { events, times } of breachesOf(model, staying, loads)) {
    if (events.some((event) => counted.has(event))) continue;
    for (const event of events) counted.add(event);
    moves += times;
  }
  for (const event of counted) uncounted.delete(event);

  for (const graph of conflictGraphsOf(model)) {
    for (const event of uncounted) {
      const [listed] = neighbourLists(graph, event);
      const other = listed.find((each) => uncounted.has(each) && holdsIn(graph, baseline[event], baseline[each]));
      if (other === undefined) continue;
      uncounted.delete(event);
      uncounted.delete(other);
      moves++;
    }
  }
  return moves;
}
