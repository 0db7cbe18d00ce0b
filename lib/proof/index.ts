export { firmBound } from './bound/firm.ts';
export { quickBound } from './bound/quick.ts';
export type { Conflict } from './impossible/conflict.ts';
export { explainImpossible, refute, refuteHarder } from './impossible/explain.ts';
export type { Refutation } from './impossible/refute.ts';
