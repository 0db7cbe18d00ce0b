import { UNPLACED } from '../league/league.ts';
import type { Board } from './board.ts';
import { Chain, NOBODY } from './chain.ts';
import type { Random } from './random.ts';
import type { Score } from './score.ts';

/**
 * The local search's moves. Each is made only if it leaves no clash and raises the outlay by no more than
 * `allowance`, and says whether it was. Most are turned down on their price alone, with nothing touched.
 */
export class Moves {
  private readonly score: Score;
  private readonly board: Board;
  private readonly chain: Chain;

  constructor(score: Score, random: Random) {
    this.score = score;
    this.board = score.board;
    this.chain = new Chain(score, random);
  }

  /** What moving the event alone would add to the outlay. */
  price(event: number, slot: number): number {
    return this.score.priceOfEntering(event, slot) - this.score.priceOfStaying(event);
  }

  isFree(event: number, slot: number): boolean {
    return this.board.clashes(event, slot) === 0 && !this.score.isShut(slot);
  }

  /** The event moves to a free slot. The caller has seen its price. */
  shift(event: number, slot: number): void {
    this.score.lift(event);
    this.score.place(event, slot);
  }

  /** The event takes a slot that is not free, and those in its way move on. */
  displace(event: number, slot: number, allowance: number): boolean {
    if (this.price(event, slot) + this.chain.priceOfEjecting(event, slot) > allowance) return false;
    return this.chain.attempt(event, slot, NOBODY, allowance);
  }

  /** The event takes the slot and its partner the same time, which neither could afford to do first. */
  movePair(event: number, partner: number, slot: number, allowance: number): boolean {
    const { score, chain } = this;
    const { slotOf } = this.board;
    const beside = score.slotBeside(partner, slot);
    if (beside === UNPLACED || beside === slotOf[partner]) return false;
    // Priced one at a time, each would pay for leaving the other, and neither would gain by meeting again.
    const areTogether = score.slotBeside(partner, slotOf[event]) === slotOf[partner];
    const price =
      this.price(event, slot) + this.price(partner, beside) - (areTogether ? 2 : 1) * score.problem.pairRate;
    if (price > allowance) return false;
    if (price + chain.priceOfEjecting(event, slot) + chain.priceOfEjecting(partner, beside) > allowance) return false;
    return chain.attempt(event, slot, partner, allowance);
  }
}
