import type { Constraint } from './constraint.ts';
import { Draft } from './draft.ts';
import { type EventIndex, type League, type Schedule, type SlotIndex, UNPLACED } from './league.ts';
import { type Obstacle, Obstacles } from './obstacles.ts';
import { PENALTIES, type PenaltyName } from './rules/index.ts';
import type { Placing } from './rules/rule.ts';
import { ratesOf, type Weights } from './weights.ts';

/** By how much the penalty would rise, or fall when negative. */
export interface Price {
  readonly change: number;
  readonly breakdown: Readonly<Record<PenaltyName, number>>;
}

/** Another slot for an event, with everything else left where it is. */
export interface Alternative {
  readonly slot: SlotIndex;
  /** The constraints that a plain move would break, each narrowed to the events concerned. */
  readonly obstacles: readonly Obstacle[];
  /** Present when nothing forbids a plain move. */
  readonly move?: Price;
  /** The cheapest trade of slots with an event that is there, of those that break no rule. */
  readonly swap?: Price & { readonly partner: EventIndex };
}

type Step = readonly [event: EventIndex, to: SlotIndex];

/** Tries changes on a draft, and always puts it back. */
class Trials {
  readonly draft: Draft;
  readonly obstacles: Obstacles;
  private readonly placings: readonly (readonly [PenaltyName, Placing])[];

  constructor(league: League, constraints: readonly Constraint[], weights: Weights, schedule: Schedule) {
    this.draft = new Draft(league, schedule);
    this.obstacles = new Obstacles(league, constraints, this.draft);
    this.placings = PENALTIES.map((part) => [part.name, part.placing(league, ratesOf(weights))]);
  }

  price(steps: readonly Step[]): Price {
    const breakdown = { minimum: 0, preference: 0, pair: 0, section: 0 };
    const undo = this.undoOf(steps);
    for (const [event, to] of steps) {
      const from = this.draft.slotOf(event);
      this.draft.move(event, UNPLACED);
      for (const [part, placing] of this.placings) {
        breakdown[part] += placing(this.draft, event, to) - (from === UNPLACED ? 0 : placing(this.draft, event, from));
      }
      this.draft.move(event, to);
    }
    this.take(undo);
    return { change: breakdown.minimum + breakdown.preference + breakdown.pair + breakdown.section, breakdown };
  }

  allowsSwap(steps: readonly Step[]): boolean {
    const undo = this.undoOf(steps);
    this.take(steps);
    const allowed = steps.every(([event, to]) => this.obstacles.apartFromCapacity(event, to).length === 0);
    this.take(undo);
    return allowed;
  }

  private undoOf(steps: readonly Step[]): Step[] {
    return steps.map(([event]) => [event, this.draft.slotOf(event)]);
  }

  private take(steps: readonly Step[]): void {
    for (const [event, to] of steps) this.draft.move(event, to);
  }
}

function cheapestSwap(
  trials: Trials,
  event: EventIndex,
  slot: SlotIndex,
  obstacles: readonly Obstacle[],
): Alternative['swap'] {
  const home = trials.draft.slotOf(event);
  if (home === UNPLACED) return undefined;
  const stepsWith = (partner: EventIndex): Step[] => [
    [event, slot],
    [partner, home],
  ];
  // A swap takes one event away, so it can clear only obstacles that consist of that event.
  const lasting = obstacles.filter(({ constraint }) => constraint.shape !== 'capacity');
  return trials.draft
    .eventsIn(slot)
    .filter((partner) => lasting.every(({ others }) => others.length === 1 && others[0] === partner))
    .map((partner) => ({ partner, ...trials.price(stepsWith(partner)) }))
    .sort((a, b) => a.change - b.change || a.partner - b.partner)
    .find(({ partner }) => trials.allowsSwap(stepsWith(partner)));
}

/** Every other slot of the event's kind, in the file's order: what it would cost, or what forbids it. */
export function alternativesFor(
  league: League,
  constraints: readonly Constraint[],
  weights: Weights,
  schedule: Schedule,
  event: EventIndex,
): Alternative[] {
  const trials = new Trials(league, constraints, weights, schedule);
  return league.slots
    .filter(({ kind, index }) => kind === league.events[event].kind && index !== schedule[event])
    .map(({ index: slot }) => {
      const obstacles = trials.obstacles.against(event, slot).map(({ constraint, others }) => ({
        constraint: narrowed(constraint, event, slot, others),
        others: others.toSorted((a, b) => a - b),
      }));
      return {
        slot,
        obstacles,
        move: obstacles.length === 0 ? trials.price([[event, slot]]) : undefined,
        swap: cheapestSwap(trials, event, slot, obstacles),
      };
    });
}

/** The part of a constraint that keeps the event out of the slot. */
function narrowed(
  constraint: Constraint,
  event: EventIndex,
  slot: SlotIndex,
  others: readonly EventIndex[],
): Constraint {
  switch (constraint.shape) {
    case 'barred':
      return { ...constraint, events: [event], slots: [slot] };
    case 'apart':
      return { ...constraint, events: [event, ...others] };
    case 'across':
      return constraint.left.includes(event)
        ? { ...constraint, left: [event], right: others }
        : { ...constraint, left: others, right: [event] };
    default:
      return constraint;
  }
}
