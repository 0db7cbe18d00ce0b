// The rows between teams on fields. They are far too many to list, so each is made when a solution violates it.

import { append, groupBy, sumOf } from '../../model/collections.ts';
import { unitOf } from '../../model/evaluate.ts';
import { bitCount, wordsOf } from '../../model/fields/masks.ts';
import { SAME_DAY } from '../../model/fields/relations.ts';
import type { EventIndex, PlacementIndex, RelationTerm } from '../../model/model.ts';
import { keysOfPlacements, NO_DAY } from '../bound/weeks.ts';
import { cliqueCover } from '../cliques.ts';
import { LEAST_VIOLATION } from './cuts.ts';
import type { Alike, Master, Share, Tally, WeekRow } from './master.ts';

/** A term between more couples of teams than this is dropped, which can only lower a bound. */
const MOST_COUPLES = 200;

type Couple = readonly [readonly Alike[], readonly Alike[]];

export class WeekRows {
  /** What the wanted relations cost even when every couple does all it can. */
  readonly fixedCost: number = 0;
  private readonly master: Master;
  private readonly parts: Int32Array;
  private readonly site: Int32Array;
  /** By area: how many parts its field has. */
  private readonly capacity = new Map<number, number>();
  private readonly clashes: { couple: Couple; travel: number }[] = [];
  /** Teams of which no two may overlap. */
  private readonly cliques: Alike[][];
  /** The first team has no more events than the second, and pays for each whose key the second lacks. */
  private readonly pairings: { couple: Couple; keys: Int32Array; rate: number }[] = [];

  constructor(master: Master) {
    const { model, teams, areaOf, dayOf } = master;
    this.master = master;
    this.parts = Int32Array.from(model.placements, ({ ground }) => ground?.parts ?? 0);
    this.site = Int32Array.from(model.placements, ({ ground }) => ground?.site ?? -1);
    const alikeOf = new Map(master.allAlike.flatMap((alike) => alike.events.map((event) => [event, alike])));
    const byTeam = (events: readonly EventIndex[]): Alike[][] => [
      ...groupBy(new Set(events.flatMap((event) => alikeOf.get(event) ?? [])), ({ team }) => team).values(),
    ];
    const sizeOf = (side: readonly Alike[]): number => sumOf(side.map(({ events }) => events.length));
    const hard = model.constraints.filter((term) => term.type === 'relation');
    // The rows between teams rest on each having at most one event a day.
    const daily = new Set(
      hard
        .filter(({ relation, others }) => relation === SAME_DAY && !others)
        .map(({ events }) => `${events.toSorted()}`),
    );
    const isDaily = teams.map(({ events }) => events.length === 1 || daily.has(`${events.toSorted()}`));
    const couplesOf = ({ events, others }: RelationTerm): Couple[] => {
      const [left, right] = [byTeam(events), others && byTeam(others)];
      if (
        left.length * (right?.length ?? left.length / 2) > MOST_COUPLES ||
        [...left, ...(right ?? [])].some(([{ team }]) => !isDaily[team])
      )
        return [];
      return left
        .flatMap((one, at) => (right ?? left.slice(at + 1)).map((other): Couple => [one, other]))
        .filter(([[a], [b]]) => a.team !== b.team);
    };

    const neighbours = teams.map((): number[] => []);
    for (const term of hard) {
      const { form } = term.relation;
      if (form?.type === 'ground' && term.events.length === model.events.length) {
        for (const [area, own] of groupBy(areaOf.keys(), (placement) => areaOf[placement]))
          this.capacity.set(area, bitCount(own.reduce((all, each) => all | this.parts[each], 0)));
      }
      for (const couple of form?.type === 'time' ? couplesOf(term) : []) {
        this.clashes.push({ couple, travel: form?.type === 'time' ? form.travel : 0 });
        const [[{ team: a }], [{ team: b }]] = couple;
        if (
          couple.every((side) => sizeOf(side) === teams[side[0].team].events.length) &&
          !neighbours[a].includes(b) &&
          neighbours[a].push(b)
        )
          neighbours[b].push(a);
      }
    }
    this.cliques = cliqueCover(neighbours)
      .filter(({ length }) => length > 2)
      .map((clique) => [...new Set(clique.flatMap((team) => teams[team].alike))]);

    const unit = unitOf(model);
    for (const term of model.penalties.filter((each) => each.type === 'relation')) {
      const { form } = term.relation;
      if (term.pairs === undefined || form?.type !== 'key' || form.isNegated || form.keysBeside) continue;
      const keys = keysOfPlacements(model, form.keyOf);
      const days = new Map<number, number>();
      const couples = couplesOf(term).map(([a, b]): Couple => (sizeOf(a) <= sizeOf(b) ? [a, b] : [b, a]));
      if (
        couples.length === 0 ||
        !keys.every((key, at) => (days.get(key) ?? dayOf[at]) === dayOf[at] && days.set(key, dayOf[at]))
      )
        continue;
      const rate = term.cost / unit;
      for (const couple of couples) this.pairings.push({ couple, keys, rate });
      this.fixedCost += rate * (term.pairs - sumOf(couples.map(([smaller]) => sizeOf(smaller))));
    }
  }

  violated(shares: readonly Share[]): WeekRow[] {
    const { master } = this;
    const ofAlike = groupBy(shares, ({ alike }) => alike);
    const byDay = (side: readonly Alike[]): Map<number, Share[]> =>
      groupBy(
        side.flatMap((alike) => ofAlike.get(alike) ?? []),
        ({ placement }) => master.dayOf[placement],
      );
    const rows: WeekRow[] = [];
    for (const [area, own] of groupBy(shares, ({ placement }) => master.areaOf[placement]))
      if (area >= 0) rows.push(...this.groundRows(area, own));
    this.cliques.forEach((alike, at) => {
      for (const [day, own] of byDay(alike)) {
        const weightAt =
          (minute: number): Tally['weight'] =>
          (placement) =>
            Number(this.covers(placement, minute));
        if (day !== NO_DAY)
          rows.push(
            ...this.mostViolated(
              own,
              this.startsOf(own).map((minute) => ({
                key: `clique ${at} ${day} ${minute}`,
                tallies: [{ alike, day, weight: weightAt(minute) }],
                limit: 1,
              })),
            ),
          );
      }
    });
    this.clashes.forEach(({ couple, travel }, at) => {
      const [first, second] = couple.map(byDay);
      for (const [day, own] of first) {
        const others = second.get(day);
        if (others && day !== NO_DAY) rows.push(...this.clashRows(`clash ${at} ${day}`, couple, travel, own, others));
      }
    });
    this.pairings.forEach(({ couple, keys, rate }, at) => {
      const balance = new Map<number, Share[]>();
      for (const alike of couple.flat())
        for (const share of ofAlike.get(alike) ?? []) append(balance, keys[share.placement], share);
      for (const [key, own] of balance) {
        const day = master.dayOf[own[0].placement];
        const tallies = couple.map(
          (alike, side): Tally => ({ alike, day, weight: (placement) => (keys[placement] === key ? 1 - 2 * side : 0) }),
        );
        // Two that are left out are not together.
        rows.push(
          ...this.mostViolated(own, [
            { key: `pair ${at} ${key}`, tallies: key < 0 ? tallies.slice(0, 1) : tallies, limit: 0, rate },
          ]),
        );
      }
    });
    return rows;
  }

  /**
   * At each minute, the events' sizes must fit in the field, and so must any dual feasible function of them. Where parts
   * matter, each holds one event.
   */
  private groundRows(area: number, shares: readonly Share[]): WeekRow[] {
    const size = this.capacity.get(area) ?? 0;
    const measures: { of(parts: number): number; limit: number }[] = [];
    for (let least = 1; least <= size; least++) {
      measures.push({ of: (parts) => Math.floor(bitCount(parts) / least), limit: Math.floor(size / least) });
      if (least > 1 && 2 * least <= size)
        measures.push({
          of: (parts) => (bitCount(parts) > size - least ? size : bitCount(parts) < least ? 0 : bitCount(parts)),
          limit: size,
        });
    }
    const all = this.master.byParts.has(area)
      ? shares.reduce((mask, { placement }) => mask | this.parts[placement], 0)
      : 0;
    return this.startsOf(shares).flatMap((minute) => {
      const present = shares.filter(({ placement }) => this.covers(placement, minute));
      if (size === 0 || sumOf(present.map(({ value }) => value)) <= 1 + LEAST_VIOLATION) return [];
      const rowOf = (name: string, of: (parts: number) => number, limit: number): WeekRow => ({
        key: `ground ${area} ${minute} ${name}`,
        tallies: [{ area, weight: (placement) => (this.covers(placement, minute) ? of(this.parts[placement]) : 0) }],
        limit,
      });
      const whole = this.mostViolated(
        present,
        measures.map(({ of, limit }, at) => rowOf(`size ${at}`, of, limit)),
      );
      if (whole.length > 0 || all === 0) return whole;
      const bits = Array.from({ length: 32 - Math.clz32(all) }, (_, bit) => bit);
      return bits.flatMap((bit) =>
        this.mostViolated(present, [rowOf(`part ${bit}`, (parts) => (parts >> bit) & 1, 1)]),
      );
    });
  }

  /** Whatever of one team starts by `from` and lasts until `to` clashes with whatever of the other comes near those times. */
  private clashRows(
    name: string,
    couple: Couple,
    travel: number,
    own: readonly Share[],
    others: readonly Share[],
  ): WeekRow[] {
    const { start, end } = wordsOf(this.master.model);
    const shares = [...own, ...others];
    if (sumOf(shares.map(({ value }) => value)) <= 1 + LEAST_VIOLATION) return [];
    const day = this.master.dayOf[own[0].placement];
    const sites = new Set(travel > 0 ? [-1, ...own.map(({ placement }) => this.site[placement])] : [-1]);
    const rows = [...sites].flatMap((site) =>
      this.startsOf(own).flatMap((from) =>
        [...new Set(own.map(({ placement }) => end[placement]))].map((to): WeekRow => {
          const isIn = (each: PlacementIndex): boolean =>
            start[each] <= from && end[each] >= to && (site < 0 || this.site[each] === site);
          const gapAt = (each: PlacementIndex): number => (site < 0 || this.site[each] === site ? 0 : travel);
          const isNear = (each: PlacementIndex): boolean =>
            start[each] < to + gapAt(each) && end[each] > from - gapAt(each);
          return {
            key: `${name} ${site} ${from} ${to}`,
            tallies: [isIn, isNear].map((test, side) => ({
              alike: couple[side],
              day,
              weight: (each) => Number(test(each)),
            })),
            limit: 1,
          };
        }),
      ),
    );
    return this.mostViolated(shares, rows);
  }

  private mostViolated(shares: readonly Share[], rows: readonly WeekRow[]): WeekRow[] {
    let [found, most]: [WeekRow[], number] = [[], LEAST_VIOLATION];
    for (const row of rows) {
      let excess = -row.limit;
      for (const tally of row.tallies) {
        for (const { alike, placement, cost, value } of shares)
          if ('area' in tally || tally.alike.includes(alike)) excess += value * tally.weight(placement, cost);
      }
      if (excess / Math.max(1, row.limit) > most && !this.master.has(row))
        [found, most] = [[row], excess / Math.max(1, row.limit)];
    }
    this.master.lp.work += rows.length * (150 + 15 * shares.length);
    return found;
  }

  private startsOf(shares: readonly Share[]): number[] {
    return [...new Set(shares.map(({ placement }) => this.master.model.placements[placement].start))];
  }

  private covers(placement: PlacementIndex, minute: number): boolean {
    const { start, end } = this.master.model.placements[placement];
    return start <= minute && minute < end;
  }
}
