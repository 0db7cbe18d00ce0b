import { describe, expect, it } from 'vitest';
import { readSchedule } from '../../../lib/league/read/schedule.ts';
import { leagueOf } from '../../support/leagues.ts';
import { BASE } from './support.ts';

const league = leagueOf(BASE);
const TEXT = 'Eval-value: 12\nAB U10 DIV 01 : MO, 8:00\nAB U10 PRC 01 : TU, 18:00\nAB U11 DIV 01 : MO, 8:00\n';
const ASSIGNMENTS = [
  { event: 'AB U10 DIV 01', day: 'MO', time: '8:00' },
  { event: 'AB U10 PRC 01', day: 'TU', time: '18:00' },
  { event: 'AB U11 DIV 01', day: 'MO', time: '8:00' },
];

describe('a schedule', () => {
  it.each([
    ['text', TEXT, 12],
    ['UTF-16 text', Buffer.from(`\ufeff${TEXT.replaceAll('\n', '\r\n')}`, 'utf16le'), 12],
    ['a result in JSON', JSON.stringify({ penalty: 12, assignments: ASSIGNMENTS }, null, 2), 12],
    ['a list in JSON', JSON.stringify(ASSIGNMENTS), undefined],
    [
      'typed by hand',
      '# mine\nab u10 div 01:Mon 8am\nAB  U10 PRC 01 : TR, 6:00 PM # late\nAB U11 DIV 01;MO;08:00;;',
      undefined,
    ],
    [
      'CSV with headings',
      'Event,Kind,Slot,Days,Start,End\nAB U10 DIV 01,Game,MO,Mon Wed Fri,08:00,09:00\n' +
        'AB U10 PRC 01,Practice,TU,"Tue, Thu",18:00,19:00\nAB U11 DIV 01,Game,MO,Mon Wed Fri,08:00,09:00',
      undefined,
    ],
  ])('is read as %s', (_, input, claimedPenalty) => {
    const reading = readSchedule(league, input);
    expect([[...reading.schedule], reading.claimedPenalty, reading.errors]).toEqual([[0, 0, 1], claimedPenalty, []]);
  });

  it('shows unknown events, missing slots and repeats as entries, and leaves those events unplaced', () => {
    const { schedule, entries, errors } = readSchedule(
      league,
      'XY U9 DIV 01 : MO, 8:00\nAB U10 DIV 01 : WE, 8:00\nAB U11 DIV 01 : Monday, 8:00\nAB U11 DIV 01 : MO, 9:00',
    );
    expect(entries).toEqual([
      { line: 1, name: 'XY U9 DIV 01', day: 'MO', start: 480 },
      { line: 2, name: 'AB U10 DIV 01', event: 0, day: 'WE', start: 480 },
      { line: 3, name: 'AB U11 DIV 01', event: 1, day: 'MO', start: 480, slot: 0 },
      { line: 4, name: 'AB U11 DIV 01', event: 1, day: 'MO', start: 540 },
    ]);
    expect([[...schedule], errors]).toEqual([[-1, 0, -1], []]);
  });

  it.each(['A: B, "C"; D U9 DIV 1', '"Owls" U9 DIV 1', '[A] U9 DIV 1', '{A} U9 DIV 1', '=1+1 U9 DIV 1'])(
    'names %s as it is printed',
    (id) => {
      const odd = leagueOf(`Game slots:\nMO, 8:00, 1, 0\nGames:\n"${id.replaceAll('"', '""')}"`);
      expect([...readSchedule(odd, `${id}   : MO, 8:00`).schedule]).toEqual([0]);
    },
  );

  it.each([
    ['', undefined, 'The file is empty.'],
    ['Subject,Start Date,Start Time\nAB U10 DIV 01,05/03/2027,8:00 AM', 1, "a season's list of dates"],
    ['Eval-value: 3', undefined, 'holds no schedule'],
    ['No valid schedule exists.\nbecause', 1, 'holds no schedule'],
    [`${TEXT}see you there`, 5, 'is written as in'],
    [`${TEXT}AB U11 DIV 01 : MO, 25:00`, 5, 'is not a time of day'],
    ['{"assignments": [', undefined, 'not valid JSON'],
    ['{"status": "infeasible"}', undefined, 'holds no schedule'],
    ['{"assignments": [null]}', undefined, 'Assignment 1: It must have'],
  ])('such as %j is refused with its cause', (input, line, message) => {
    const { errors } = readSchedule(league, input);
    expect(errors.map((error) => [error.line, error.message])).toEqual([[line, expect.stringContaining(message)]]);
  });
});
