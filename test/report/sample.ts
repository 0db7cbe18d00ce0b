import type { League } from '../../lib/league/league.ts';
import { modelOf } from '../../lib/league/rules/index.ts';
import { formatSlot } from '../../lib/model/time.ts';
import { assignmentsOf } from '../../lib/report/assignments.ts';
import type { Report } from '../../lib/report/report.ts';
import type { Result } from '../../lib/report/result.ts';
import { DEFAULT_OPTIONS, type RunOptions } from '../../lib/run/options.ts';
import { judge, leagueOf } from '../support/leagues.ts';

export type Places = Record<string, string>;

export const SLOTS = `
Game slots:
MO, 18:00, 3, 0
TU, 9:30, 3, 1
TU, 18:30, 3, 0
Practice slots:
MO, 8:00, 3, 0
TU, 10:00, 3, 2
FR, 20:00, 3, 0
`;

export const PLACES: Places = {
  'CMSA U10T1 DIV 01': 'MO, 18:00',
  'CMSA U10T1 DIV 02': 'TU, 18:30',
  'CMSA U10T1 DIV 01 PRC 01': 'TU, 10:00',
  'CMSA U10T1 DIV 02 PRC 01': 'MO, 8:00',
  'CMSA U10T1 PRC 01': 'FR, 20:00',
  'CMSA U10T2 DIV 01': 'TU, 9:30',
  'Élan U10T1 DIV 01': 'MO, 18:00',
};

export const INFEASIBLE: Result = {
  formatVersion: 1,
  status: 'infeasible',
  conflict: {
    summary: '=1+1 U15 DIV 01 and <b> U15 DIV 02 may not overlap, but only one game time exists.',
    events: ['=1+1 U15 DIV 01', '<b> U15 DIV 02'],
    lines: [2, 4, 5],
    facts: [
      { message: 'Senior games may not overlap', lines: [4, 5] },
      { message: 'There is one game time', lines: [] },
    ],
    remedies: ['Add a game time'],
    smallest: true,
  },
};

interface Extras {
  /** Sections that go before the events. */
  head?: string;
  tail?: string;
  options?: Partial<RunOptions>;
  result?: Partial<Result>;
}

/** The report of a league that has just these events, in just these slots. */
export function reportOf(places: Places = PLACES, extras: Extras = {}): Report & { league: League } {
  const names = Object.keys(places);
  const practices = names.filter((name) => / (PRC|OPN) /.test(name));
  const games = names.filter((name) => !practices.includes(name));
  const { head = `Name: Riverside${SLOTS}`, tail = '' } = extras;
  const league = leagueOf([head, 'Games:', ...games, 'Practices:', ...practices, tail].join('\n'));
  const schedule = league.events.map(({ id, kind }) =>
    league.slots.findIndex((slot) => slot.kind === kind && formatSlot(slot) === places[id]),
  );
  const options = { ...DEFAULT_OPTIONS, ...extras.options };
  const { penalty, breakdown } = judge(league, schedule, options.weights);
  const assignments = assignmentsOf(league, modelOf(league), schedule);
  const result: Result = { formatVersion: 1, status: 'feasible', penalty, lowerBound: 0, breakdown, assignments };
  return { league, problem: league, options, result: { ...result, ...extras.result } };
}
