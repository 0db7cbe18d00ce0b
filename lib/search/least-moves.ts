import { type Schedule, UNPLACED } from '../league/league.ts';
import { Board } from './board.ts';
import type { HardRules } from './hard-rules.ts';
import { lengthAt } from './lists.ts';

/**
 * No valid schedule moves fewer of the baseline's placed events than this. It counts over groups that share no event:
 * those that cannot stay at all, the excess of each overfull slot, and clashing pairs.
 */
export function leastMoves(rules: HardRules, baseline: Schedule): number {
  const board = new Board(rules);
  const { domain, allowed, row, capacity } = rules;
  const events = [...board.slotOf.keys()];
  let moves = 0;

  for (const event of events.filter((each) => lengthAt(domain, each) === 1)) {
    board.place(event, domain.items[domain.start[event]]);
    if (baseline[event] !== UNPLACED && baseline[event] !== board.slotOf[event]) moves++;
  }
  const anchored = events.filter((event) => board.slotOf[event] === UNPLACED && baseline[event] !== UNPLACED);
  const staying = anchored.filter(
    (event) => allowed[row[event] + baseline[event]] && board.clashes(event, baseline[event]) === 0,
  );
  moves += anchored.length - staying.length;

  const load = board.load.slice();
  for (const event of staying) load[baseline[event]]++;
  for (const [slot, count] of load.entries()) moves += Math.max(0, count - capacity[slot]);

  const clashing = new Int32Array(rules.eventCount);
  for (const event of staying.filter((each) => load[baseline[each]] <= capacity[baseline[each]])) {
    if (board.listClashing(event, baseline[event], clashing) === 0) {
      board.place(event, baseline[event]);
    } else {
      board.lift(clashing[0]);
      moves++;
    }
  }
  return moves;
}
