import { Annealer } from './annealer.ts';
import type { Birth } from './control.ts';
import { PaperRules } from './paper.ts';
import type { Population } from './population.ts';
import type { Workshop } from './workshop.ts';

export class HybridRules extends PaperRules {
  w: Workshop;
  a: Annealer;
  constructor(w: Workshop) {
    super(w);
    this.w = w;
    this.a = new Annealer(w.score, w.random);
  }
  override mutate(p: Population): Birth {
    const { score } = this.w;
    score.reset(p.members[0].slots);
    for (let s = 0; s < 600; s++) this.a.sweep(score.problem.movable, 10 * 0.993 ** s);
    return { parents: [], children: [{ slots: Uint16Array.from(score.board.slotOf), cost: score.cost }] };
  }
}
