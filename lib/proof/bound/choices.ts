import type { Constraint } from '../../league/constraint.ts';
import type { EventIndex, EventPair, League, SlotIndex } from '../../league/league.ts';
import { together } from '../../league/rules/pair.ts';
import { type Rates, ratesOf, type Weights } from '../../league/weights.ts';
import { worstPenalty } from '../../league/worst.ts';
import { overlap } from '../../model/time.ts';
import { type ClashGraph, clashGraph } from '../clashes.ts';
import { Domains } from '../domains.ts';
import { allFacts, capacitiesOf } from '../facts.ts';

/** One way to place one event: a 0/1 variable of the model. */
export type Column = number;
export const NO_COLUMN = -1;

function greatestCommonDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestCommonDivisor(b, a % b);
}

/** Every penalty of the league is a whole multiple of this, so a bound may be rounded up to one. */
function unitOf(league: League, rates: Rates): number {
  let unit = league.pairs.length > 0 ? rates.pair : 0;
  for (const { value } of league.preferences) unit = greatestCommonDivisor(value * rates.preference, unit);
  for (const { min, kind } of league.slots) if (min > 0) unit = greatestCommonDivisor(rates.minimum[kind], unit);
  return greatestCommonDivisor(rates.section, unit) || 1;
}

/** The slots that each event can choose from, and what each choice costs whatever the other events do. */
export class Choices {
  readonly league: League;
  readonly constraints: readonly Constraint[];
  readonly weights: Weights;
  readonly graph: ClashGraph;
  readonly capacities: readonly number[];
  /** Costs, rates and bounds are counted in this unit, so that scaling the weights changes nothing. */
  readonly unit: number;
  readonly rates: Rates;
  /** An event's columns run from `first[event]` up to `first[event + 1]`, in the order of their slots. */
  readonly first: Int32Array;
  readonly slotOf: Int32Array;
  readonly costs: Float64Array;
  /** Pairs that may or may not be split. */
  readonly openPairs: readonly EventPair[];
  /** The price of the pairs that every valid schedule splits. */
  readonly fixedCost: number;
  /** No schedule costs more. */
  readonly worst: number;
  /** Set when some event has no slot, so that the league has no schedule to bound. */
  readonly isImpossible: boolean;

  constructor(league: League, constraints: readonly Constraint[], weights: Weights) {
    this.league = league;
    this.constraints = constraints;
    this.weights = weights;
    this.graph = clashGraph(league.events.length, constraints);
    this.capacities = capacitiesOf(league, constraints);
    const { minimum, preference, pair, section } = ratesOf(weights);
    const unit = unitOf(league, { minimum, preference, pair, section });
    this.unit = unit;
    this.rates = {
      minimum: { game: minimum.game / unit, practice: minimum.practice / unit },
      preference: preference / unit,
      pair: pair / unit,
      section: section / unit,
    };

    this.worst = worstPenalty(league, { minimum, preference, pair, section }) / unit;

    const facts = allFacts(league, constraints);
    const domains = new Domains(league, facts).propagate(facts.events, this.graph);
    this.isImpossible = domains.sizes.includes(0);
    this.first = new Int32Array(league.events.length + 1);
    this.slotOf = new Int32Array(domains.sizes.reduce((sum, size) => sum + size, 0));
    for (const event of facts.events) this.listColumns(event, domains);
    this.costs = this.unmetPreferences(preference);
    this.openPairs = pair === 0 ? [] : league.pairs.filter((each) => this.canMeet(each));
    this.fixedCost = (league.pairs.length - this.openPairs.length) * this.rates.pair;
  }

  columnOf(event: EventIndex, slot: SlotIndex): Column {
    let [low, high] = [this.first[event], this.first[event + 1]];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.slotOf[middle] === slot) return middle;
      if (this.slotOf[middle] < slot) low = middle + 1;
      else high = middle;
    }
    return NO_COLUMN;
  }

  /** The event's columns in any of the slots. */
  columnsIn(event: EventIndex, slots: readonly SlotIndex[]): Column[] {
    return slots.map((slot) => this.columnOf(event, slot)).filter((column) => column !== NO_COLUMN);
  }

  /** The partner's column at the same written day and time as `column`. */
  columnBeside(column: Column, partner: EventIndex): Column {
    for (let other = this.first[partner]; other < this.first[partner + 1]; other++) {
      if (together(this.league, this.slotOf[column], this.slotOf[other])) return other;
    }
    return NO_COLUMN;
  }

  private listColumns(event: EventIndex, { open, slotCount }: Domains): void {
    let column = this.first[event];
    for (let slot = 0; slot < slotCount; slot++) if (open[event * slotCount + slot]) this.slotOf[column++] = slot;
    this.first[event + 1] = column;
  }

  private unmetPreferences(rate: number): Float64Array {
    const costs = new Float64Array(this.slotOf.length);
    for (const { event, slot, value } of this.league.preferences) {
      const cost = (value * rate) / this.unit;
      for (let column = this.first[event]; column < this.first[event + 1]; column++) {
        if (this.slotOf[column] !== slot) costs[column] += cost;
      }
    }
    return costs;
  }

  private canMeet({ first, second }: EventPair): boolean {
    const areRivals = this.graph[first].some((rivals) => rivals.includes(second));
    for (let column = this.first[first]; column < this.first[first + 1]; column++) {
      const beside = this.columnBeside(column, second);
      if (beside === NO_COLUMN) continue;
      if (!areRivals || !overlap(this.league.slots[this.slotOf[column]], this.league.slots[this.slotOf[beside]]))
        return true;
    }
    return false;
  }
}
