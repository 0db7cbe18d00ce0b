import type { Constraint, Decide } from '../league/constraint.ts';
import { type EventIndex, UNPLACED } from '../league/league.ts';
import { Board } from './board.ts';
import { compileHardRules } from './hard-rules.ts';
import { Random } from './random.ts';
import { Repair } from './repair.ts';

/** Answers the proofs' questions about part of a league, restarting the or-tree until it is sure or told to stop. */
export const decide: Decide = (league, events, constraints, shouldStop, onPlaced) => {
  const positions = new Map(events.map((event, position) => [event, position]));
  const kept = constraints.flatMap((constraint) => restrict(constraint, positions));
  const slotCount = league.slots.length;
  if (kept.some((each) => each.shape === 'apart' && each.events.length > slotCount)) return 'impossible';

  const part = { slots: league.slots, events: events.map((event) => league.events[event]) };
  const repair = new Repair(new Board(compileHardRules(part, kept)), new Random(0));
  for (let attempt = 0; ; attempt++) {
    const outcome = repair.run({ attempt, shouldStop });
    if (outcome === 'found')
      onPlaced?.(league.events.map(({ index }) => repair.schedule[positions.get(index) ?? -1] ?? UNPLACED));
    if (outcome !== 'gave up') return outcome === 'found' ? 'possible' : 'impossible';
    if (shouldStop()) return 'unknown';
  }
};

/** The constraint as it bears on the chosen events, which are numbered by their positions. */
function restrict(constraint: Constraint, positions: ReadonlyMap<EventIndex, number>): Constraint[] {
  const among = (events: readonly EventIndex[]): number[] => events.flatMap((event) => positions.get(event) ?? []);
  switch (constraint.shape) {
    case 'capacity':
      return [constraint];
    case 'pinned':
      return among([constraint.event]).map((event) => ({ ...constraint, event }));
    case 'across':
      return [{ ...constraint, left: among(constraint.left), right: among(constraint.right) }];
    default:
      return [{ ...constraint, events: among(constraint.events) }];
  }
}
