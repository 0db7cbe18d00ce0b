import type { League } from '../../league/league.ts';
import type { Kind } from '../../league/patterns.ts';
import { explainImpossible, firmBound, refute } from '../../proof/index.ts';
import { tightenBound } from '../../proof/tighten.ts';
import { AUDIT_FORMAT_VERSION, type CheckReport, type KindSummary, type LeagueSummary } from '../../report/audit.ts';
import { decide } from '../../search/decide.ts';
import type { Input } from '../open.ts';
import type { GivenOptions } from '../options.ts';
import { auditSchedule } from './findings.ts';
import { openSchedule, openSubject } from './inputs.ts';

/** `check` answers at once, so a conflict that is slow to make smallest is reported as it stands. */
const SHRINKING_MILLISECONDS = 2000;

function summariseKind(league: League, kind: Kind): KindSummary {
  const slots = league.slots.filter((slot) => slot.kind === kind);
  return {
    events: league.events.filter((event) => event.kind === kind).length,
    slots: slots.length,
    places: slots.reduce((sum, slot) => sum + slot.max, 0),
    minimum: slots.reduce((sum, slot) => sum + slot.min, 0),
  };
}

function summarise(league: League): LeagueSummary {
  const ofDivisions = league.events.filter((event) => event.division !== undefined);
  return {
    name: league.name,
    tiers: new Set(league.events.map((event) => event.tier)).size,
    divisions: new Set(ofDivisions.map(({ tier, division }) => `${tier}\n${division}`)).size,
    games: summariseKind(league, 'game'),
    practices: summariseKind(league, 'practice'),
    showcases: league.events.filter((event) => event.showcase).map((event) => event.id),
    notCompatible: league.incompatible.length,
    unwanted: league.unwanted.length,
    preferences: league.preferences.length,
    pairs: league.pairs.length,
    partialAssignments: league.pins.length,
  };
}

/**
 * Validates and summarises a league, and audits a schedule of it if one is given. It never searches, and never
 * throws on bad input. Of the options, `weights` and `strict` count; they win over the file's `Settings:`.
 */
export async function checkLeague(
  leagueInput: Input,
  scheduleInput?: Input,
  options: GivenOptions = {},
): Promise<CheckReport> {
  const subject = await openSubject(leagueInput, options);
  if ('status' in subject) return subject;
  const { league, constraints, warnings } = subject;
  const report = (status: CheckReport['status'], fields: Partial<CheckReport>): CheckReport => ({
    formatVersion: AUDIT_FORMAT_VERSION,
    status,
    league: summarise(league),
    ...fields,
    ...(league.sheets && { sheets: league.sheets }),
    warnings,
  });
  const { weights } = subject.options;

  if (scheduleInput === undefined) {
    const refutation = refute(league, constraints);
    if (!refutation) return report('valid', { lowerBound: firmBound(league, constraints, weights) });
    const deadline = performance.now() + SHRINKING_MILLISECONDS;
    const conflict = explainImpossible(league, constraints, refutation, decide, () => performance.now() > deadline);
    return report('infeasible', { conflict });
  }

  const reading = openSchedule(subject, scheduleInput);
  if ('status' in reading) return reading;
  const { claimedPenalty } = reading;
  const audit = { ...(claimedPenalty !== undefined && { claimedPenalty }), ...auditSchedule(subject, reading) };
  if (audit.violations.length > 0) return report('broken', audit);
  // The bound that `solve` proves when it has no time limit, so that the two give one verdict on a schedule.
  const controls = { shouldStop: () => false, incumbent: () => audit.penalty };
  return report('valid', { lowerBound: await tightenBound(league, constraints, weights, controls), ...audit });
}
