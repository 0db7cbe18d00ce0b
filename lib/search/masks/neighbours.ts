import { lengthAt, listAt, sumOf } from '../../model/collections.ts';
import { overlapping } from '../../model/fields/masks.ts';
import { UNPLACED } from '../../model/model.ts';
import { CLASH, type MaskModel } from './compile.ts';

const NOBODY = -1;

/**
 * What the relations ask of one event, the *focus*, with the others where they are. A session has thousands of
 * placements and few neighbours, so their effect is gathered by key when it is asked about, and not kept by placement.
 */
export class Neighbours {
  /** By event: its placement, or `UNPLACED` while it is on no field. */
  readonly placementOf: Int32Array;
  /** The focus pays `base` on any field, plus the price of each of its placement's keys. */
  base = 0.5;
  /** The lowest that the keys' prices can add up to: those that differ within a word, and all of them. */
  leastInWord = 0.5;
  least = 0.5;
  private readonly model: MaskModel;
  private readonly prices: Float64Array;
  private readonly lowest: Float64Array;
  private readonly priced: Int32Array;
  private pricedCount = 0;
  /** Two numbers each: a neighbour that it may not clash with, and the travel time. */
  private readonly clashes: Int32Array;
  private clashCount = 0;
  private focused = NOBODY;

  constructor(model: MaskModel) {
    const { sides, keys, eventCount } = model;
    let most = 0;
    for (let event = 0; event < eventCount; event++) {
      most = Math.max(most, sumOf([...listAt(sides.of, event)].map((side) => lengthAt(sides.members, side))));
    }
    this.model = model;
    this.placementOf = new Int32Array(eventCount).fill(UNPLACED);
    this.prices = new Float64Array(keys.count);
    this.lowest = new Float64Array(keys.columns);
    this.priced = new Int32Array(most * Math.max(1, keys.beside.items.length));
    this.clashes = new Int32Array(2 * most);
  }

  clear(): void {
    this.placementOf.fill(UNPLACED);
    this.focused = NOBODY;
  }

  move(event: number, placement: number): void {
    this.placementOf[event] = placement;
    if (event !== this.focused) this.focused = NOBODY;
  }

  focus(event: number): void {
    if (event === this.focused) return;
    const { prices, priced, lowest, placementOf, clashes } = this;
    const { sides, keys } = this.model;
    const { members } = sides;
    for (let at = 0; at < this.pricedCount; at++) prices[priced[at]] = 0;
    for (let column = 0; column < keys.columns; column++) lowest[column] = 0;
    let base = 0;
    let pricedCount = 0;
    let clashCount = 0;
    for (let own = sides.of.start[event]; own < sides.of.start[event + 1]; own++) {
      const side = sides.of.items[own];
      const column = sides.column[side];
      const cost = sides.cost[side];
      for (let at = members.start[side]; at < members.start[side + 1]; at++) {
        const other = members.items[at];
        const placement = placementOf[other];
        if (other === event || placement === UNPLACED) continue;
        if (column === CLASH) {
          clashes[clashCount++] = other;
          clashes[clashCount++] = cost;
          continue;
        }
        let price = cost;
        if (sides.isNegated[side]) {
          base += cost;
          price = -cost;
        }
        const key = keys.of[placement * keys.columns + column];
        const list = sides.besideAt[side] + key;
        const isEqual = sides.besideAt[side] < 0;
        for (
          let next = isEqual ? 0 : keys.beside.start[list], end = isEqual ? 1 : keys.beside.start[list + 1];
          next < end;
          next++
        ) {
          const related = isEqual ? key : keys.beside.items[next];
          priced[pricedCount++] = related;
          prices[related] += price;
          if (prices[related] < lowest[column]) lowest[column] = prices[related];
        }
      }
    }
    let least = 0;
    for (let column = keys.wordColumns; column < keys.columns; column++) least += lowest[column];
    this.leastInWord = least;
    for (let column = 0; column < keys.wordColumns; column++) least += lowest[column];
    this.least = least;
    this.base = base;
    this.pricedCount = pricedCount;
    this.clashCount = clashCount;
    this.focused = event;
  }

  /** The price of the keys that the placement shares with all of its word. Infinite where a constraint forbids them. */
  priceOfWord(placement: number): number {
    const { of, columns, wordColumns } = this.model.keys;
    let price = 0;
    for (let column = 0; column < wordColumns; column++) price += this.prices[of[placement * columns + column]];
    return price;
  }

  /** The price of its other keys. */
  priceInWord(placement: number): number {
    const { of, columns, wordColumns } = this.model.keys;
    let price = 0;
    for (let column = wordColumns; column < columns; column++) price += this.prices[of[placement * columns + column]];
    return price;
  }

  /** The word's placements in which the focus would clash with a neighbour. */
  clashesIn(word: number): number {
    let mask = 0;
    for (let at = 0; at < this.clashCount; at += 2)
      mask |= this.clashWith(this.clashes[at], this.clashes[at + 1], word);
    return mask;
  }

  /** Adds to the first `count` of `found` the neighbours that a constraint keeps from the event in this placement. */
  findConflicts(event: number, placement: number, found: Int32Array, count: number): number {
    const { sides, keys, words } = this.model;
    const word = words.wordOf[placement];
    let total = count;
    for (let own = sides.of.start[event]; own < sides.of.start[event + 1]; own++) {
      const side = sides.of.items[own];
      const column = sides.column[side];
      if (column !== CLASH && sides.cost[side] !== Number.POSITIVE_INFINITY) continue;
      for (let at = sides.members.start[side]; at < sides.members.start[side + 1]; at++) {
        const other = sides.members.items[at];
        if (other === event || this.placementOf[other] === UNPLACED) continue;
        const conflicts =
          column === CLASH
            ? (this.clashWith(other, sides.cost[side], word) >> (placement - words.first[word])) & 1
            : this.areRelated(
                side,
                keys.of[placement * keys.columns + column],
                keys.of[this.placementOf[other] * keys.columns + column],
              );
        if (!conflicts) continue;
        let known = 0;
        while (known < total && found[known] !== other) known++;
        if (known === total) found[total++] = other;
      }
    }
    return total;
  }

  private areRelated(side: number, key: number, other: number): boolean {
    const { sides, keys } = this.model;
    return sides.besideAt[side] < 0 ? key === other : listAt(keys.beside, sides.besideAt[side] + key).includes(other);
  }

  private clashWith(other: number, travel: number, word: number): number {
    const { words } = this.model;
    const placement = this.placementOf[other];
    const there = words.wordOf[placement];
    if (words.day[there] !== words.day[word]) return 0;
    const gap = words.site[there] === words.site[word] ? 0 : travel;
    return overlapping(words, word, words.start[placement] - gap, words.end[placement] + gap);
  }
}
