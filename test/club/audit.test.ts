import { describe, expect, it } from 'vitest';
import { exportResult } from '../../lib/index.ts';
import { renderCheck, renderExplanation } from '../../lib/report/audit-text.ts';
import { checkProblem, explainEvent } from '../../lib/run/audit.ts';
import { auditRows, SHORT_CLUB, SMALL_CLUB, solveClub } from '../support/clubs.ts';
import { rows, text, workbook } from '../support/workbook.ts';

const GAME = 'U14 Boys, Sat, 10:10, 11:40, Turf, A B C D, game';
const WITH_APART = SMALL_CLUB.replace('Coach A + Coach B', 'Coach B').replace(
  'Coach A, never, Tue',
  'U10, apart, , , , , , U14',
);

describe('each hard rule', () => {
  it.each([
    ['opening hours', SMALL_CLUB, ['U10 Girls, Mon, 16:45, 17:45, Turf, D'], 'Turf is open 17:00-21:00 on Monday'],
    ['opening hours', SMALL_CLUB, ['U10 Girls, Fri, 17:00, 18:00, Turf, D'], 'Turf is closed on Friday'],
    ['suitable field', SMALL_CLUB, ['U14 Boys, Wed, 17:00, 18:30, Field #2, A'], 'needs a field tagged "lit"'],
    ['space', SMALL_CLUB, ['U14 Boys, Wed, 17:00, 18:30, Turf, B C'], 'must take A B or C D'],
    ['space', SMALL_CLUB, ['U10 Girls, Wed, 17:00, 18:00, Field #2, C'], 'Field #2 has the parts A and B'],
    ['double booking', SMALL_CLUB, ['U10 Girls, Mon, 17:00, 18:00, Turf, B'], 'Walkers has Turf A B Mon 17:30-19:00'],
    [
      'one a day',
      SMALL_CLUB,
      ['U10 Girls, Wed, 17:00, 18:00, Turf, A', 'U10 Girls, Wed, 18:00, 19:00, Turf, A'],
      'at most one session a day',
    ],
    [
      'coach',
      SMALL_CLUB,
      ['U10 Girls, Wed, 17:00, 18:00, Field #2, A', 'U14 Boys, Wed, 18:19, 19:49, Turf, A B'],
      'need 20 minutes between sites',
    ],
    [
      'apart',
      WITH_APART,
      ['U10 Girls, Wed, 17:00, 18:00, Turf, D', 'U14 Boys, Wed, 17:59, 19:29, Turf, A B'],
      'are kept apart',
    ],
    ['never', SMALL_CLUB, ['U10 Girls, Tue, 17:00, 18:00, Turf, A'], '"Coach A: never Tue"'],
    ['only', SMALL_CLUB, ['U10 Girls, Wed, 18:01, 19:01, Turf, A'], '"U10: only until 19:00"'],
    ['length', SMALL_CLUB, ['U10 Girls, Wed, 17:00, 17:45, Turf, A'], 'lasts 60 minutes'],
    ['unknown field', SMALL_CLUB, ['U10 Girls, Wed, 17:00, 18:00, Turff, A'], 'Did you mean Turf?'],
    ['unknown event', SMALL_CLUB, ['U10 Girl, Wed, 17:00, 18:00, Turf, A'], 'Did you mean U10 Girls?'],
  ])('%s is the one fault of its plan', async (rule, club, plan, message) => {
    const { status, violations } = await auditRows(club, [...plan, GAME]);
    expect([status, violations]).toMatchObject(['broken', [{ rule, message: expect.stringContaining(message) }]]);
    expect(violations[0].scheduleLines).toEqual(plan.map((_, at) => at + 2));
  });

  it('pinned is broken by a session that is elsewhere, or left out', async () => {
    for (const plan of [GAME.replace('10:10, 11:40', '10:00, 11:30'), 'U10 Girls, Wed, 17:00, 18:00, Turf, A']) {
      expect((await auditRows(SMALL_CLUB, [plan])).violations).toMatchObject([{ rule: 'pinned', lines: [32] }]);
    }
  });

  it('double booking is told once for each two sessions', async () => {
    const plan = [
      'Otters, Tue, 19:00, 20:00, Turf',
      'Herons, Tue, 19:30, 20:30, Turf',
      'Lynxes, Tue, 20:00, 21:00, Turf',
    ];
    const { violations } = await auditRows(SHORT_CLUB, plan);
    expect(violations.map(({ events }) => events.map((name) => name[0]).join(''))).toEqual(['OH', 'HL']);
  });
});

it('prices a plan part by part, with starts at any minute', async () => {
  const plan = [
    'U14 Boys, Wed, 18:20, 19:50, Turf, A B',
    'U14 Boys, Thu, 18:00, 19:30, Turf, A B',
    'U10 Girls, Wed, 17:00, 18:00, Field #2, A',
    GAME,
  ];
  const report = await auditRows(SMALL_CLUB, plan);
  expect(report).toMatchObject({ status: 'valid', penalty: 1025, leftOut: [{ event: 'U10 Girls practice 2' }] });
  expect(report.breakdown).toEqual({ leftOut: 1000, preference: 12, avoid: 0, together: 0, spacing: 10, routine: 3 });
  expect(renderCheck(report)).toMatch(/^1 session is left out:\n {2}U10 Girls practice 2: It would fit at Mon/);
});

it('finds parts for a plan that names none, where first fit would not', async () => {
  const club =
    'Fields:\nField, Parts, Days, From, To\nTurf, 2, Mon, 17:00, 20:00\nTeams:\nTeam, Minutes, Space\nOtters, 120, 1\nHerons, 60, 1\nBookings:\nField, Parts, Days, From, To\nTurf, B, Mon, 19:00, 20:00';
  const plan = ['Otters, Mon, 17:00, 19:00, Turf', 'Herons, Mon, 18:30, 19:30, Turf'];
  expect(await auditRows(club, plan)).toMatchObject({ status: 'valid', penalty: 0 });
});

it('sums up a club, with its hours wanted and open', async () => {
  expect((await checkProblem(SMALL_CLUB)).club).toMatchObject({
    teams: 2,
    coaches: 2,
    practices: 4,
    games: 1,
    hoursWanted: 3.5,
    hoursOpen: 23.3,
  });
});

describe('a plan reads back', () => {
  const AWKWARD = SHORT_CLUB.replace('Otters', '"=A, B & ""C"" practice 2"')
    .replace('Herons', 'A#B;+1')
    .replace('Turf', 'Monday');

  it.each(['text', 'json', 'csv'])('from its own %s', async (format) => {
    for (const club of [SMALL_CLUB, AWKWARD, SHORT_CLUB.replace('21:00', '19:30')]) {
      const result = await solveClub(club);
      const plan = await exportResult(club, result, format);
      expect(await checkProblem(club, plan)).toMatchObject({ status: 'valid', penalty: result.penalty });
      expect((await solveClub(club, {}, plan)).moved).toEqual([]);
    }
  });

  it('from a sheet with a caption, other titles and one Time column', async () => {
    const sheet = rows(
      text('Spring plan'),
      ['Pitch', 'Time', 'Day', 'Team'].map(text).join(''),
      ['Turf', '7-8pm', 'Tuesday', 'otters'].map(text).join(''),
    );
    expect(await checkProblem(SHORT_CLUB, workbook({ Notes: rows(text('Hello')), Plan: sheet }))).toMatchObject({
      status: 'valid',
      penalty: 6000,
    });
  });

  it.each([
    ['Team, Day, From, To, Field\nOtters, Tue, 7:00, 8:00, Turf', 'line 2: 7:00 is ambiguous'],
    ['Team, Day, From, To, Field\nOtters, Mon Tue, 19:00, 20:00, Turf', 'line 2: A session has one day'],
    [
      '{"assignments": [{"event": "Otters practice 1", "day": "TU"}]}',
      'Assignment 1, of "Otters practice 1": The start is missing',
    ],
    ['Dear all', 'holds no schedule'],
  ])('or %j is refused with its cause', async (plan, cause) => {
    expect(await checkProblem(SHORT_CLUB, plan)).toMatchObject({
      status: 'invalid',
      errors: [{ message: expect.stringContaining(cause) }],
    });
  });
});

describe('explain', () => {
  it('tells thousands of placements in a few lines, with true prices', async () => {
    const club = SMALL_CLUB.replace('travel = 20', 'step = 5').replace(
      'Field #2, Hill',
      `${[...'345678'].map((n) => `Pitch ${n}, Hill, 8, Mon-Thu, 15:00, 22:00\n`).join('')}Field #2, Hill`,
    );
    const plan = [
      'Team, Day, From, To, Field, Parts, Kind',
      'U10 Girls, Mon, 17:00, 18:00, Turf, D',
      'U10 Girls, Wed, 17:00, 18:00, Turf, D',
      GAME,
    ];
    const explanation = await explainEvent(club, plan.join('\n'), 'u10 girls practice 2');
    expect(renderExplanation(explanation).split('\n').length).toBeLessThan(25);
    expect(explanation.alternatives.length).toBeLessThan(200);
    for (const { day, time, end, field, parts, move } of explanation.alternatives.filter((each) => each.move)) {
      const moved = plan.with(2, `U10 Girls, ${day}, ${time}, ${end}, ${field}, ${parts.join(' ')}`);
      expect(await checkProblem(club, moved.join('\n'))).toMatchObject({
        status: 'valid',
        penalty: explanation.penalty + move.change,
      });
    }
  });

  it("gives the reason for a session that is left out, and offers a team's sessions for its name", async () => {
    const plan = JSON.stringify(await solveClub(SHORT_CLUB));
    expect(renderExplanation(await explainEvent(SHORT_CLUB, plan, 'Lynxes practice 1'))).toMatch(
      /^Lynxes practice 1 is left out\..*\nThe fields are full/,
    );
    expect((await explainEvent(SHORT_CLUB, plan, 'Lynxes')).errors[0].message).toContain(
      'Did you mean Lynxes practice 1?',
    );
  });
});

describe('an export', () => {
  const SEASON = { season: { first: '2027-05-03', last: '2027-05-16' }, timeZone: 'Europe/Oslo' };

  it.each([
    ['json', {}],
    ['csv', {}],
    ['csv', { season: SEASON.season }],
    ['ics', SEASON],
    ['html', {}],
  ])('as %s says what is left out before any session', async (format, options) => {
    const body = await exportResult(SHORT_CLUB, await solveClub(SHORT_CLUB), format, options);
    expect(body.indexOf('Lynxes')).toBeGreaterThan(0);
    expect(body.indexOf('Lynxes')).toBeLessThan(body.indexOf('Otters'));
  });

  it('has each session with its place, and only those asked for', async () => {
    const result = await solveClub(SMALL_CLUB);
    const calendar = await exportResult(SMALL_CLUB, result, 'ics', { ...SEASON, only: 'u14' });
    expect(calendar.match(/^SUMMARY:.*/gm)).toEqual(
      ['practice', 'practice', 'game'].map((kind) => `SUMMARY:U14 Boys ${kind}`),
    );
    expect(calendar).toMatch(/DTSTART;TZID=Europe\/Oslo:20270508T101000.*LOCATION:Turf\\, Rivière/s);
    await expect(exportResult(SMALL_CLUB, result, 'csv', { only: 'Coach Z' })).rejects.toThrow(
      'no team, group, coach, field or site',
    );
  });
});
