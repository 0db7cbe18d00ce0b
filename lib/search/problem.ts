import type { Constraint } from '../league/constraint.ts';
import { type League, type Schedule, UNPLACED } from '../league/league.ts';
import type { Rates } from '../league/weights.ts';
import { compileHardRules, type HardRules } from './hard-rules.ts';
import { type Lists, ListsBuilder, lengthAt, withoutRepeats } from './lists.ts';

/** A published schedule, and what it costs to move an event from it. */
export interface Anchor {
  readonly schedule: Schedule;
  readonly movePrice: number;
}

/**
 * All that the search knows of a league: numbers and typed arrays, which a worker thread takes as they are.
 * A schedule's *cost* is its penalty, plus the price of any moves from an anchor, divided by `unit`.
 */
export interface Problem {
  readonly rules: HardRules;
  /** The greatest common divisor of all charges. Dividing it out makes the search blind to the weights' scale. */
  readonly unit: number;
  /** The cost with nothing placed: every slot empty, every pair split, no preference met. */
  readonly emptyCost: number;
  /** By cell: what placing the event there takes off, as a negative number; infinite where it is not allowed. */
  readonly placementCost: Float64Array;
  /** By event: the allowed slots that take something off. */
  readonly wishes: Lists;
  /** By event: whom it is paired with, once for each line. */
  readonly partners: Lists;
  readonly pairRate: number;
  /** By `slot * 2 + kind`: the slot of that kind with the same written day and start, or `UNPLACED`. */
  readonly sameTime: Int32Array;
  /** By event: its tier's row in a table of games by tier and slot, or `NO_TIER` when it has no one to meet there. */
  readonly tierRow: Int32Array;
  readonly tierCellCount: number;
  readonly sectionRate: number;
  readonly minimum: Float64Array;
  /** By slot. */
  readonly minimumRate: Float64Array;
  /** The events with a choice of slots. */
  readonly movable: Int32Array;
}

export const NO_TIER = -1;

export function compileProblem(
  league: League,
  constraints: readonly Constraint[],
  rates: Rates,
  anchor?: Anchor,
): Problem {
  const rules = compileHardRules(league, constraints);
  const tiers = compileTiers(league, rates.section > 0);
  const charges = [
    league.pairs.length > 0 ? rates.pair : 0,
    tiers.tierCellCount > 0 ? rates.section : 0,
    anchor?.movePrice ?? 0,
    ...league.slots.map((slot) => (slot.min > 0 ? rates.minimum[slot.kind] : 0)),
  ];
  const preferenceUnit = rates.preference * league.preferences.reduce((unit, { value }) => gcd(unit, value), 0);
  const unit = charges.reduce(gcd, preferenceUnit) || 1;

  const pairRate = charges[0] / unit;
  const minimum = Float64Array.from(league.slots, (slot) => slot.min);
  const minimumRate = Float64Array.from(league.slots, (slot) => (slot.min > 0 ? rates.minimum[slot.kind] / unit : 0));
  const { placementCost, wishes, unmet } = compileWishes(league, rules, rates.preference, unit, anchor);
  const shortfall = minimum.reduce((sum, wanted, slot) => sum + wanted * minimumRate[slot], 0);
  return {
    rules,
    unit,
    emptyCost: unmet + shortfall + pairRate * league.pairs.length,
    placementCost,
    wishes,
    partners: compilePartners(league, pairRate > 0),
    pairRate,
    sameTime: compileSameTimes(league, rules),
    ...tiers,
    sectionRate: charges[1] / unit,
    minimum,
    minimumRate,
    movable: Int32Array.from(league.events.keys()).filter((event) => lengthAt(rules.domain, event) > 1),
  };
}

function gcd(a: number, b: number): number {
  return b === 0 ? a : gcd(b, a % b);
}

/** Staying where the anchor has it is one more preference of each event. */
function compileWishes(
  league: League,
  rules: HardRules,
  preferenceRate: number,
  unit: number,
  anchor: Anchor | undefined,
): Pick<Problem, 'placementCost' | 'wishes'> & { readonly unmet: number } {
  const placementCost = new Float64Array(rules.cellCount);
  for (let cell = 0; cell < rules.cellCount; cell++) {
    if (!rules.allowed[cell]) placementCost[cell] = Number.POSITIVE_INFINITY;
  }
  const wishes = new ListsBuilder();
  let unmet = 0;
  const wish = (event: number, slot: number, charge: number): void => {
    unmet += charge / unit;
    if (slot === UNPLACED || charge === 0 || !rules.allowed[rules.row[event] + slot]) return;
    placementCost[rules.row[event] + slot] -= charge / unit;
    wishes.add(event, slot);
  };
  for (const { event, slot, value } of league.preferences) wish(event, slot, preferenceRate * value);
  for (let event = 0; anchor && event < rules.eventCount; event++) {
    if (anchor.schedule[event] !== UNPLACED) wish(event, anchor.schedule[event], anchor.movePrice);
  }
  return { placementCost, wishes: withoutRepeats(wishes.build(rules.eventCount), rules.slotCount), unmet };
}

function compilePartners(league: League, charged: boolean): Lists {
  const partners = new ListsBuilder();
  for (const { first, second } of charged ? league.pairs : []) {
    partners.add(first, second);
    partners.add(second, first);
  }
  return partners.build(league.events.length);
}

function compileSameTimes({ slots }: League, { slotKind }: HardRules): Int32Array {
  const sameTime = new Int32Array(slots.length * 2).fill(UNPLACED);
  for (const a of slots) {
    for (const b of slots) {
      if (a.start === b.start && a.day === b.day) sameTime[a.index * 2 + slotKind[b.index]] = b.index;
    }
  }
  return sameTime;
}

function compileTiers(league: League, charged: boolean): Pick<Problem, 'tierRow' | 'tierCellCount'> {
  const gamesByTier = new Map<string, number[]>();
  for (const { kind, tier, index } of charged ? league.events : []) {
    if (kind !== 'game') continue;
    const games = gamesByTier.get(tier);
    if (games) games.push(index);
    else gamesByTier.set(tier, [index]);
  }
  const tierRow = new Int32Array(league.events.length).fill(NO_TIER);
  const width = league.slots.findLastIndex((slot) => slot.kind === 'game') + 1;
  let tierCellCount = 0;
  for (const games of gamesByTier.values()) {
    if (games.length < 2) continue;
    for (const game of games) tierRow[game] = tierCellCount;
    tierCellCount += width;
  }
  return { tierRow, tierCellCount };
}
