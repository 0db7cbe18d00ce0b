export { firmBound } from './bound/firm.ts';
export { quickBound } from './bound/quick.ts';
export type { Conflict } from './infeasibility/conflict.ts';
export { explainImpossible, refute, refuteHarder } from './infeasibility/explain.ts';
export type { Refutation } from './infeasibility/refute.ts';
