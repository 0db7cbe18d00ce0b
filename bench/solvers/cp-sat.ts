// CP-SAT on the same model as HiGHS. `or-tools-wasm` is large and no dependency, so the little used here is typed here.
import { openProgramme, report, request } from './solver.ts';

type Expression = object;
interface Solver {
  solve(model: object, parameters: Record<string, number>): Promise<unknown>;
  statusName(status: unknown): string;
  value(variable: Expression): number;
}
interface CpSat {
  CpModel: new () => {
    newIntVar(lower: number, upper: number, name: string): Expression;
    addLinearConstraint(sum: Expression, lower: number, upper: number): void;
    minimize(sum: Expression): void;
  };
  CpSolver: new () => Solver;
  LinearExpr: { weightedSum(terms: Expression[], factors: number[]): Expression };
}

const PACKAGE: string = 'or-tools-wasm/cp-sat';
const { CpModel, CpSolver, LinearExpr }: CpSat = await import(PACKAGE);

const { programme: source, penaltyOf } = await openProgramme();
const model = new CpModel();
const variables = source.variables.map(({ upper }) => model.newIntVar(0, upper, ''));
for (const { plus, minus, limit, isExact } of source.rows) {
  const terms = [...plus, ...minus].map((at) => variables[at]);
  const sum = LinearExpr.weightedSum(terms, [...plus.map(() => 1), ...minus.map(() => -1)]);
  model.addLinearConstraint(sum, isExact ? limit : -(2 ** 40), limit);
}
model.minimize(
  LinearExpr.weightedSum(
    variables,
    source.variables.map(({ cost }) => cost),
  ),
);

const solver = new CpSolver();
const maxTimeInSeconds = Math.max(0.01, request.seconds - process.uptime());
const status = solver.statusName(
  await solver.solve(model, { numSearchWorkers: request.threads, maxTimeInSeconds, randomSeed: request.seed }),
);
const hasSchedule = status === 'OPTIMAL' || status === 'FEASIBLE';
const penalty = hasSchedule ? penaltyOf((at) => solver.value(variables[at])) : undefined;
report({ penalty, lowerBound: status === 'OPTIMAL' ? penalty : undefined });
// Its threads would keep the process alive.
process.exit();
