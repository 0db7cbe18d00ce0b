// pitchplan's own run, with either strategy, as the command drives it.

import type { Crew } from '../../lib/run/crew.ts';
import type { Job } from '../../lib/run/job.ts';
import { solveOpened } from '../../lib/run/solve.ts';
import { threadPool } from '../../lib/run/threads/pool.ts';
import { brief, openBriefedLeague, report } from './solver.ts';

function hire(job: Job, deadline: number): Crew {
  report({ setUpSeconds: process.uptime() });
  const pool = threadPool(job, deadline);
  return brief.searchOnly ? { ...pool, pursueBound: async () => {}, finalBound: async () => job.quickBound } : pool;
}

const { result } = await solveOpened(
  await openBriefedLeague(),
  {},
  { hire, startedAt: performance.timeOrigin, onProgress: ({ penalty, moves }) => report({ penalty, moves }) },
);
report({ penalty: result.penalty, lowerBound: brief.searchOnly ? undefined : result.lowerBound });
