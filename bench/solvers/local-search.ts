// The hybrid's local search with no population. It gets every advantage: one anneal that fills the whole time,
// sized by a trial run that is not charged to it.
import { ready } from '../../lib/run/job.ts';
import { LocalSearch } from '../../lib/search/local-search.ts';
import { Random } from '../../lib/search/random.ts';
import { Workshop } from '../../lib/search/workshop.ts';
import { brief, checkedPenalty, openBriefedLeague, report } from './solver.ts';

const TRIAL_MOVES = 5_000_000;
/** Racing for a target, it cannot know how long to cool, so it doubles from this. */
const FIRST_SWEEPS = 40;

const opened = await openBriefedLeague();
const prepared = ready(opened, {}, () => true);
if ('result' in prepared) throw new Error(`${brief.file} has no schedule`);
const { problem } = prepared.job.task;
const workshop = new Workshop(prepared.job.task);
const search = new LocalSearch(workshop);
workshop.random.restore(new Random(brief.seed).save());
workshop.goal = (brief.target ?? -1) / problem.unit;

let best = workshop.grow(undefined, []);
while (!best) best = workshop.grow(undefined, []);
const first = best;

if (brief.target === undefined) {
  const trialStart = process.uptime();
  report({ penalty: first.cost * problem.unit });
  const trialSweeps = Math.ceil(TRIAL_MOVES / problem.movable.length);
  search.improve({ sweeps: trialSweeps / 5, from: 0, donors: [] });
  const warm = process.uptime();
  search.improve({ sweeps: trialSweeps, from: 0, donors: [] });
  const sweeps = (trialSweeps * (brief.seconds - trialStart)) / (process.uptime() - warm);
  const uncharged = process.uptime() - trialStart;

  workshop.findings.moves = 0;
  workshop.score.reset(first.slots);
  const { slots } = search.improve({ sweeps, from: 0, donors: [] }) ?? first;
  report({
    seconds: process.uptime() - uncharged,
    penalty: checkedPenalty(opened, slots),
    moves: workshop.findings.moves,
  });
} else {
  workshop.shouldStop = () => process.uptime() > brief.seconds;
  for (let sweeps = FIRST_SWEEPS; best.cost > workshop.goal && !workshop.shouldStop(); sweeps *= 2) {
    const improved = search.improve({ sweeps, from: 0, donors: [] });
    if (improved && improved.cost < best.cost) best = improved;
  }
  report({ penalty: checkedPenalty(opened, best.slots) });
}
