export type {
  CheckReport,
  Explanation,
  Finding,
  KindSummary,
  LeagueSummary,
  PenaltyChange,
  PenaltyItem,
  SlotAlternative,
} from '../report/audit.ts';
export { checkLeague } from './audit/check.ts';
export { explainEvent } from './audit/explain.ts';
