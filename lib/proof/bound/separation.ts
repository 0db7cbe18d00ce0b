import type { EventIndex, SlotIndex } from '../../league/league.ts';
import { sectionsOf } from '../../league/rules/section.ts';
import { moments } from '../times.ts';
import { type Choices, NO_COLUMN } from './choices.ts';
import { HeavyCliques } from './heavy-cliques.ts';
import { cliqueRow, pairRow, type Row, sectionRow } from './rows.ts';

/** A row that is over its limit by less than this is not worth its keep. */
const TOLERANCE = 0.01;
/** Thinly spread events are many, and break only large cliques, which any one member finds. So they take turns. */
const THIN = { presence: 0.2, turns: 6 };

/**
 * Finds the rows that a fractional schedule breaks. A large league has millions of clique, pair and section rows,
 * of which a few thousand ever matter, so they are made only when broken, and each only once.
 */
export class Separator {
  private calls = 0;
  private readonly choices: Choices;
  private readonly moments: readonly (readonly SlotIndex[])[];
  private readonly momentsOf: number[][];
  private readonly sections: readonly (readonly EventIndex[])[];
  private readonly cliques: HeavyCliques;
  private readonly madeCliques = new Set<string>();
  private readonly madePairs = new Set<number>();
  private readonly madeSections = new Set<number>();

  constructor(choices: Choices) {
    const { league, rates } = choices;
    this.choices = choices;
    this.moments = moments(league);
    this.momentsOf = league.slots.map(() => []);
    this.moments.forEach((slots, moment) => {
      for (const slot of slots) this.momentsOf[slot].push(moment);
    });
    this.sections = rates.section > 0 ? sectionsOf(league) : [];
    this.cliques = new HeavyCliques(choices.graph, 1 + TOLERANCE);
  }

  /** Steps taken so far. */
  get work(): number {
    return this.calls * 2 * this.choices.costs.length + this.cliques.work;
  }

  /** `shares` holds, by column, how much of its event is there. */
  brokenRows(shares: Float64Array): Row[] {
    this.calls++;
    return [...this.cliqueRows(shares), ...this.pairRows(shares), ...this.sectionRows(shares)];
  }

  private pairRows(shares: Float64Array): Row[] {
    const { choices } = this;
    const rows: Row[] = [];
    choices.openPairs.forEach(({ first, second }, pair) => {
      for (let column = choices.first[first]; column < choices.first[first + 1]; column++) {
        const key = pair * shares.length + column;
        if (shares[column] <= TOLERANCE || this.madePairs.has(key)) continue;
        const beside = choices.columnBeside(column, second);
        if (beside !== NO_COLUMN && shares[column] - shares[beside] <= TOLERANCE) continue;
        this.madePairs.add(key);
        rows.push(pairRow(choices, column, second));
      }
    });
    return rows;
  }

  private sectionRows(shares: Float64Array): Row[] {
    const { first, slotOf, league } = this.choices;
    const loads = new Float64Array(league.slots.length);
    const rows: Row[] = [];
    this.sections.forEach((games, section) => {
      loads.fill(0);
      for (const game of games) {
        for (let column = first[game]; column < first[game + 1]; column++) loads[slotOf[column]] += shares[column];
      }
      for (let slot = 0; slot < loads.length; slot++) {
        const key = section * loads.length + slot;
        if (loads[slot] <= 1 + TOLERANCE || this.madeSections.has(key)) continue;
        this.madeSections.add(key);
        rows.push(sectionRow(this.choices, games, slot));
      }
    });
    return rows;
  }

  private cliqueRows(shares: Float64Array): Row[] {
    const { first, slotOf, league } = this.choices;
    const columnsAt: number[][] = this.moments.map(() => []);
    const eventsAt: EventIndex[][] = this.moments.map(() => []);
    for (let event = 0; event < league.events.length; event++) {
      for (let column = first[event]; column < first[event + 1]; column++) {
        if (shares[column] <= TOLERANCE) continue;
        for (const moment of this.momentsOf[slotOf[column]]) {
          columnsAt[moment].push(column);
          eventsAt[moment].push(event);
        }
      }
    }
    const presence = new Float64Array(league.events.length);
    return eventsAt.flatMap((events, moment) => {
      for (let at = 0; at < events.length; at++) presence[events[at]] += shares[columnsAt[moment][at]];
      const rows = this.cliqueRowsAt(moment, events, presence);
      for (const event of events) presence[event] = 0;
      return rows;
    });
  }

  private cliqueRowsAt(moment: number, events: readonly EventIndex[], presence: Float64Array): Row[] {
    const rows: Row[] = [];
    const covered = new Set<EventIndex>();
    for (const seed of events) {
      const isDue = presence[seed] >= THIN.presence || (seed + this.calls) % THIN.turns === 0;
      if (!isDue || covered.has(seed)) continue;
      const clique = this.cliques.around(seed, presence);
      if (!clique) continue;
      const key = `${moment} ${clique.sort((a, b) => a - b)}`;
      for (const event of clique) covered.add(event);
      if (this.madeCliques.has(key)) continue;
      this.madeCliques.add(key);
      rows.push(cliqueRow(this.choices, clique, this.moments[moment]));
    }
    return rows;
  }
}
