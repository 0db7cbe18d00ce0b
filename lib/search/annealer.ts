import { UNPLACED } from '../league/model.ts';
import { COUNT_MASK, NAME_SHIFT } from './board.ts';
import { Chain } from './chain.ts';
import { P } from './p.ts';
import type { Random } from './random.ts';
import type { Score } from './score.ts';

const LUCK = Float32Array.from({ length: 1024 }, (_, at) => -Math.log((at + 0.5) / 1024));
const WISH = P('WISH', 0.6) * 256;
const PAIR = P('PAIR', 0.3) * 256;
const WANDER = P('WANDER', 0.05) * 256;
const TWO = P('TWO', 0.3) * 256;

export class Annealer {
  readonly score: Score;
  readonly random: Random;
  readonly chain: Chain;
  stats = new Float64Array(8);
  constructor(score: Score, random: Random) {
    this.score = score;
    this.random = random;
    this.chain = new Chain(score, random);
  }

  sweep(events: Int32Array, temperature: number): void {
    const { score, random, chain } = this;
    const { board, problem } = score;
    const { wishes, partners, sameTime } = problem;
    const { domain, row, kindOf } = problem.rules;
    for (let at = 0; at < events.length; at++) {
      const event = events[at];
      const bits = random.bits();
      const allowance = temperature * LUCK[bits & 1023];
      const dice = (bits >>> 10) & 255;
      const dice2 = (bits >>> 18) & 255;
      const wishCount = wishes.start[event + 1] - wishes.start[event];
      const partnerCount = partners.start[event + 1] - partners.start[event];
      let slot: number;
      const wished = dice < WISH && wishCount + partnerCount > 0;
      if (wished) {
        const pick = random.below(wishCount + partnerCount);
        slot =
          pick < wishCount
            ? wishes.items[wishes.start[event] + pick]
            : sameTime[board.slotOf[partners.items[partners.start[event] + pick - wishCount]] * 2 + kindOf[event]];
        if (slot === UNPLACED) continue;
      } else slot = domain.items[domain.start[event] + random.below(domain.start[event + 1] - domain.start[event])];
      if (slot === board.slotOf[event]) continue;
      let price = score.priceOfEntering(event, slot) - score.priceOfStaying(event);
      const cell = board.clashTable[row[event] + slot];
      const count = cell & COUNT_MASK;
      if (partnerCount > 0 && dice2 < PAIR) {
        const partner = partners.items[partners.start[event] + random.below(partnerCount)];
        const beside = sameTime[slot * 2 + kindOf[partner]];
        if (beside !== UNPLACED && beside !== board.slotOf[partner]) {
          const together = sameTime[board.slotOf[event] * 2 + kindOf[partner]] === board.slotOf[partner];
          price +=
            score.priceOfEntering(partner, beside) -
            score.priceOfStaying(partner) -
            (together ? 2 : 1) * problem.pairRate;
          if (price > allowance) continue;
          const other = board.clashTable[row[partner] + beside];
          const otherCount = other & COUNT_MASK;
          if (count + otherCount > 2) continue;
          if (count === 1) price += chain.regret(cell >>> NAME_SHIFT);
          if (otherCount === 1) price += chain.regret(other >>> NAME_SHIFT);
          if (price > allowance) continue;
          this.stats[0]++;
          if (chain.attempt(allowance, event, slot, partner, beside)) this.stats[1]++;
          continue;
        }
      }
      if (price > allowance) continue;
      if (count === 0 && !board.isFull(slot)) {
        if (!board.hasHubs || board.hubClashes(event, slot) === 0) score.move(event, slot);
        this.stats[2]++;
        continue;
      }
      if (count > 2 || (!wished && price >= 0 && dice2 >= WANDER)) continue;
      if (count === 1 && price + chain.regret(cell >>> NAME_SHIFT) > allowance) continue;
      if (count === 2) {
        if (dice2 > TWO) continue;
        board.listClashing(event, slot, this.found);
        if (price + chain.regret(this.found[0]) + chain.regret(this.found[1]) > allowance) continue;
      }
      this.stats[4]++;
      if (chain.attempt(allowance, event, slot)) this.stats[5]++;
    }
  }
  found = new Int32Array(4);
}
