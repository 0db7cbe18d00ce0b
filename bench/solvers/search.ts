// pitchplan's own run, with either strategy, as the command drives it.
import type { MakeRunner } from '../../lib/run/runner.ts';
import { solveOpened } from '../../lib/run/solve.ts';
import { threadPool } from '../../lib/run/threads/node.ts';
import { openRequestedLeague, report, request } from './solver.ts';

const makeRunner: MakeRunner = (...settings) => {
  report({ setUpSeconds: process.uptime() });
  const pool = threadPool(...settings);
  return request.searchOnly ? { ...pool, proveBound: async () => {} } : pool;
};

const { result } = await solveOpened(
  await openRequestedLeague(),
  {},
  { makeRunner, startedAt: performance.timeOrigin, onProgress: ({ penalty, moves }) => report({ penalty, moves }) },
);
report({ penalty: result.penalty, lowerBound: request.searchOnly ? undefined : result.lowerBound });
