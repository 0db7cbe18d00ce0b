// HiGHS alone, with its default settings, on the 0/1 model with clique constraints.

import { loadHighs } from '../../lib/proof/bound/highs.ts';
import { lpText } from '../../lib/proof/bound/zero-one.ts';
import { openProgramme, report, request } from './solver.ts';

const { programme, unit, penaltyOf } = await openProgramme();
const highs = await loadHighs();

highs.withModel({ format: 'lp', data: lpText(programme) }, (solver) => {
  const timeLimit = Math.max(0.01, request.seconds - process.uptime());
  solver.options.set({ output_flag: false, time_limit: timeLimit, mip_rel_gap: 0, random_seed: request.seed });
  if (request.target !== undefined) solver.options.set('objective_target', request.target / unit + 0.5);
  solver.run({
    [highs.constants.callbackType.mipImprovingSolution]({ data }) {
      // The objective lists the variables in order, so HiGHS numbers them as the model does.
      const values = data.mip_solution;
      if (values) report({ penalty: penaltyOf((at) => values[at]) });
    },
  });
  report({ lowerBound: unit * Math.ceil(Number(solver.info.get('mip_dual_bound')) - 1e-6) });
});
