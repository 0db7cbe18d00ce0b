import { UNPLACED } from '../league/league.ts';
import { lengthAt } from './lists.ts';
import { Moves } from './moves.ts';
import type { Random } from './random.ts';
import type { Score } from './score.ts';

/**
 * Draws of -ln(u). Metropolis accepts a rise below temperature × luck, so a move knows its allowance before it is
 * priced. Single precision hides any last-digit difference between two machines' logarithms.
 */
const LUCK = new Float32Array(1024).map((_, at) => -Math.log((at + 0.5) / 1024));

// Chances, out of 256.
/** That the slot offered is one the event gains by, if it has any, and not just any of its slots. */
const WISH_CHANCE = 0.6 * 256;
/** That a paired event takes its partner along. */
const PAIR_CHANCE = 0.3 * 256;
/** That others are pushed aside for no gain. It is dear, but it is what keeps a tight league moving. */
const WANDER_CHANCE = 0.05 * 256;

/** The hot loop. It offers each movable event one slot in turn, and allocates nothing. */
export class Annealer {
  private readonly score: Score;
  private readonly random: Random;
  private readonly moves: Moves;

  constructor(score: Score, random: Random) {
    this.score = score;
    this.random = random;
    this.moves = new Moves(score, random);
  }

  sweep(temperature: number): void {
    const { random, moves } = this;
    const { slotOf } = this.score.board;
    const { movable, partners } = this.score.problem;
    for (let at = 0; at < movable.length; at++) {
      const event = movable[at];
      // One draw serves as three dice.
      const bits = random.bits();
      const allowance = temperature * LUCK[bits & 1023];
      const isWish = ((bits >>> 10) & 255) < WISH_CHANCE;
      const die = (bits >>> 18) & 255;

      const slot = this.offer(event, isWish);
      if (slot === slotOf[event] || slot === UNPLACED) continue;
      if (die < PAIR_CHANCE && lengthAt(partners, event) > 0) {
        moves.movePair(
          event,
          partners.items[partners.start[event] + random.below(lengthAt(partners, event))],
          slot,
          allowance,
        );
        continue;
      }
      const price = moves.price(event, slot);
      if (price > allowance) continue;
      if (moves.isFree(event, slot)) moves.shift(event, slot);
      else if (price < 0 || (isWish && this.hasWishes(event)) || die >= 256 - WANDER_CHANCE)
        moves.displace(event, slot, allowance);
    }
  }

  private hasWishes(event: number): boolean {
    const { wishes, partners } = this.score.problem;
    return lengthAt(wishes, event) + lengthAt(partners, event) > 0;
  }

  /** A wish is a preferred slot or a partner's time. `UNPLACED` when the event has no slot at that time. */
  private offer(event: number, isWish: boolean): number {
    const { score, random } = this;
    const { wishes, partners, rules } = score.problem;
    const wishCount = lengthAt(wishes, event);
    const choices = wishCount + lengthAt(partners, event);
    if (!isWish || choices === 0) {
      return rules.domain.items[rules.domain.start[event] + random.below(lengthAt(rules.domain, event))];
    }
    const pick = random.below(choices);
    if (pick < wishCount) return wishes.items[wishes.start[event] + pick];
    return score.slotBeside(event, score.board.slotOf[partners.items[partners.start[event] + pick - wishCount]]);
  }
}
