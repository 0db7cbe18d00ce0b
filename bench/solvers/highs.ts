// HiGHS alone, with its default settings, on the 0/1 model with clique constraints.
import type { Highs } from 'highs';
import { constraintsOf } from '../../lib/league/rules/index.ts';
import { lpText, scheduleOf, zeroOneModel } from '../../lib/proof/zero-one.ts';
import { brief, checkedPenalty, openBriefedLeague, report } from './solver.ts';

const opened = await openBriefedLeague();
const model = zeroOneModel(opened.league, constraintsOf(opened.league), opened.options.weights);
// The package's types describe its CommonJS build, where the default export lies one level deeper.
const { default: loadHighs } = (await import('highs')) as unknown as { default: () => Promise<Highs> };
const highs = await loadHighs();

highs.withModel({ format: 'lp', data: lpText(model) }, (solver) => {
  const timeLimit = Math.max(0.01, brief.seconds - process.uptime());
  solver.options.set({ output_flag: false, time_limit: timeLimit, mip_rel_gap: 0, random_seed: brief.seed });
  if (brief.target !== undefined) solver.options.set('objective_target', brief.target + 0.5);
  solver.run({
    [highs.constants.callbackType.mipImprovingSolution]({ data }) {
      // The objective lists the variables in order, so HiGHS numbers them as the model does.
      const values = data.mip_solution;
      if (values)
        report({
          penalty: checkedPenalty(
            opened,
            scheduleOf(opened.league, model, (at) => values[at]),
          ),
        });
    },
  });
  report({ lowerBound: Math.ceil(Number(solver.info.get('mip_dual_bound')) - 1e-6) });
});
