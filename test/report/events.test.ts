import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { modelOf } from '../../lib/league/rules/index.ts';
import { UNPLACED } from '../../lib/model/model.ts';
import { assignmentsOf } from '../../lib/report/assignments.ts';
import { printingOrder } from '../../lib/report/events.ts';
import { leagueOf } from '../support/leagues.ts';
import { SLOTS } from './sample.ts';

const ORDERED = [
  'ASA U8 DIV 01 PRC 01',
  'CMSA U12T1 DIV 01',
  'CMSA U12T1 DIV 01 OPN 02',
  'CMSA U12T1 DIV 01 PRC 01',
  'CMSA U12T1 DIV 02',
  'CMSA U12T1 DIV 02 PRC 01',
  'CMSA U12T1 PRC 01',
  'CMSA U12T1S',
  'CMSA U12T2 DIV 01',
  'cusa O18 div 01',
  'Élan U10 DIV 01',
  'Foothills U10 DIV 01',
];

const listed = ORDERED.filter((name) => name !== 'CMSA U12T1S');
const isPractice = (name) => /PRC|OPN/.test(name);
const league = leagueOf(
  [SLOTS, 'Games:', ...listed.filter((name) => !isPractice(name)), 'Practices:', ...listed.filter(isPractice)].join(
    '\n',
  ),
);

test('games stand in alphabetical order whatever their case or accents, each followed by its practices', async () => {
  const shuffles = fc.shuffledSubarray([...league.events], { minLength: ORDERED.length });
  await fc.assert(
    fc.property(shuffles, (events) => {
      expect(printingOrder(events).map(({ id }) => id)).toEqual(ORDERED);
    }),
    { seed: 1, numRuns: 30 },
  );
});

test('an assignment names its slot as the file does, and an unplaced event has none', () => {
  const schedule = league.events.map(({ id }) => (id === 'CMSA U12T2 DIV 01' ? 1 : UNPLACED));
  expect(assignmentsOf(league, modelOf(league), schedule)).toEqual([
    { event: 'CMSA U12T2 DIV 01', day: 'TU', time: '9:30' },
  ]);
});
