import type { Words } from '../../model/fields/masks.ts';

const STALE = -1;
const NOBODY = -1;

/** Who is on each field on each day, and which placements that leaves free. */
export class Occupancy {
  /** By word: its placements that nobody's ground touches. A change marks its area `STALE`, for `freeIn` to work out. */
  readonly free: Int32Array;
  private readonly words: Words;
  // A doubly linked list of events for each area.
  private readonly head: Int32Array;
  private readonly next: Int32Array;
  private readonly previous: Int32Array;
  /** By event, three numbers each: where in a word's pattern to find the placements that it blocks. */
  private readonly offsets: Int32Array;

  constructor(words: Words, eventCount: number) {
    this.words = words;
    this.free = new Int32Array(words.first.length);
    this.head = new Int32Array(words.firstWord.length);
    this.next = new Int32Array(eventCount);
    this.previous = new Int32Array(eventCount);
    this.offsets = new Int32Array(3 * eventCount);
    this.clear();
  }

  clear(): void {
    this.head.fill(NOBODY);
    this.free.fill(STALE);
  }

  add(event: number, placement: number): void {
    const { words, head, offsets } = this;
    const area = this.touch(placement);
    this.previous[event] = NOBODY;
    this.next[event] = head[area];
    if (head[area] !== NOBODY) this.previous[head[area]] = event;
    head[area] = event;
    offsets[3 * event] = words.tickFrom[words.end[placement]];
    offsets[3 * event + 1] = words.endsAt + words.tickFrom[words.start[placement] + 1];
    offsets[3 * event + 2] = words.blocksAt + words.block[placement];
  }

  remove(event: number, placement: number): void {
    const area = this.touch(placement);
    const before = this.previous[event];
    const after = this.next[event];
    if (before === NOBODY) this.head[area] = after;
    else this.next[before] = after;
    if (after !== NOBODY) this.previous[after] = before;
  }

  freeIn(word: number): number {
    if (this.free[word] !== STALE) return this.free[word];
    let free = this.words.full[word];
    for (let event = this.head[this.words.area[word]]; event !== NOBODY; event = this.next[event]) {
      free &= ~this.blockedBy(event, word);
    }
    this.free[word] = free;
    return free;
  }

  /** The word's placements with at most one event in the way, and none of those that `stays` marks. */
  nearlyFreeIn(word: number, stays: Uint8Array): number {
    let once = 0;
    let twice = 0;
    for (let event = this.head[this.words.area[word]]; event !== NOBODY; event = this.next[event]) {
      const blocked = this.blockedBy(event, word);
      twice |= stays[event] ? blocked : once & blocked;
      once |= blocked;
    }
    return ~twice;
  }

  /** Writes the events whose ground the placement touches into `found`, and returns how many there are. */
  findOccupants(placement: number, found: Int32Array): number {
    const word = this.words.wordOf[placement];
    const bit = 1 << (placement - this.words.first[word]);
    let count = 0;
    for (let event = this.head[this.words.area[word]]; event !== NOBODY; event = this.next[event]) {
      if (this.blockedBy(event, word) & bit) found[count++] = event;
    }
    return count;
  }

  private blockedBy(event: number, word: number): number {
    const { patterns } = this.words;
    const { offsets } = this;
    const pattern = this.words.patternOf[word];
    const at = 3 * event;
    return patterns[pattern + offsets[at]] & patterns[pattern + offsets[at + 1]] & patterns[pattern + offsets[at + 2]];
  }

  private touch(placement: number): number {
    const { wordOf, firstWord } = this.words;
    const area = this.words.area[wordOf[placement]];
    for (let word = firstWord[area]; word < firstWord[area + 1]; word++) this.free[word] = STALE;
    return area;
  }
}
