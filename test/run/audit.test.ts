import { describe, expect, it } from 'vitest';
import { renderCheck, renderExplanation } from '../../lib/report/audit-text.ts';
import { checkProblem, explainEvent } from '../../lib/run/audit.ts';

const LEAGUE = `Name: Riverside
Game slots:
MO, 8:00, 1, 0
MO, 9:00, 1, 0
MO, 10:00, 2, 1
TU, 11:00, 2, 0
Practice slots:
FR, 10:00, 2, 0
Games:
RIV U8 DIV 01
RIV U9 DIV 01
Practices:
RIV U8 PRC 01
Preferences:
MO, 9:00, RIV U8 DIV 01, 7
Pair:
RIV U8 DIV 01, RIV U9 DIV 01`;
const SCHEDULE = `Eval-value: 9
RIV U8 DIV 01 : MO, 8:00
RIV U8 PRC 01 : FR, 10:00
RIV U9 DIV 01 : MO, 9:00`;

describe('checking a league', () => {
  it('summarises a sound one', async () => {
    const report = await checkProblem(LEAGUE);
    expect(report).toMatchObject({
      status: 'valid',
      league: { name: 'Riverside', tiers: 2, games: { events: 2, slots: 4, places: 6, minimum: 1 }, pairs: 1 },
    });
    expect(renderCheck(report)).toContain('2 games for 6 places in 4 slots');
  });

  it('locates the faults of a bad one', async () => {
    expect(await checkProblem(LEAGUE.replace('MO, 9:00, 1', 'WE, 9:00, 1'))).toMatchObject({
      status: 'invalid',
      errors: [{ line: 4 }],
    });
  });

  it('refuses warnings only when strict', async () => {
    const doubtful = `${LEAGUE}\nRIV U8 DIV 01, RIV U7 DIV 01`;
    expect(await checkProblem(doubtful)).toMatchObject({ status: 'valid', warnings: [{ line: 18 }] });
    expect(await checkProblem(doubtful, undefined, { strict: true })).toMatchObject({ status: 'invalid' });
  });

  it('explains one that counting shows impossible', async () => {
    const report = await checkProblem(LEAGUE.replace('FR, 10:00, 2', 'FR, 10:00, 0'));
    expect(report).toMatchObject({ status: 'infeasible', conflict: { events: ['RIV U8 PRC 01'], lines: [8, 13] } });
  });

  it('refuses weights under which a penalty would not be exact', async () => {
    const report = await checkProblem(LEAGUE, SCHEDULE, { weights: [1e12, 1, 1, 1, 1e12, 1, 1, 1] });
    expect(report.errors?.[0].message).toContain('not be exact');
  });
});

describe('auditing a schedule', () => {
  it('itemises the penalty line by line', async () => {
    expect(await checkProblem(LEAGUE, SCHEDULE)).toMatchObject({
      status: 'valid',
      penalty: 9,
      items: [
        { part: 'minimum', cost: 1, lines: [5] },
        { part: 'preference', cost: 7, lines: [15], events: ['RIV U8 DIV 01'] },
        { part: 'pair', cost: 1, lines: [17] },
      ],
    });
  });

  it("takes the file's weights unless others are given, and notes a wrong claim", async () => {
    const weighted = `${LEAGUE}\nSettings:\nweights = 0 2 0 0 0 0 0 0`;
    expect(renderCheck(await checkProblem(weighted, SCHEDULE))).toContain(
      'Its penalty is 14, not the 9 that it claims.',
    );
    expect((await checkProblem(weighted, SCHEDULE, { weights: [0, 3, 0, 0, 0, 0, 0, 0] })).penalty).toBe(21);
  });

  it('lists every fault of a hand-made one', async () => {
    const handMade =
      'RIV U8 DIV 01 : TU, 11:00\nRIV U8 DIV 01 : MO, 8:00\nRIV U8 PRX 01 : FR, 10:00\nRIV U9 DIV 01 : MO, 7:00';
    expect(await checkProblem(LEAGUE, handMade)).toMatchObject({
      status: 'broken',
      violations: [
        { rule: 'repeated event', scheduleLines: [1, 2] },
        { rule: 'unknown event', message: expect.stringContaining('Did you mean RIV U8 PRC 01?') },
        { rule: 'unknown slot', scheduleLines: [4] },
        { rule: 'missing event', lines: [13] },
        { rule: 'league meeting', events: ['RIV U8 DIV 01'], scheduleLines: [1] },
      ],
    });
  });

  it('says that an unreadable line is in the schedule', async () => {
    const { errors } = await checkProblem(LEAGUE, `${SCHEDULE}\nwhat?`);
    expect(errors).toMatchObject([{ message: expect.stringMatching(/^In the schedule, line 5/) }]);
  });
});

describe('explaining an event', () => {
  it('ranks a gain first and names what forbids the rest', async () => {
    const explanation = await explainEvent(LEAGUE, SCHEDULE, 'riv  u8 div 01');
    expect(explanation.alternatives).toMatchObject([
      { time: '9:00', swap: { event: 'RIV U9 DIV 01', change: -7 }, obstacles: [{ rule: 'capacity', lines: [4] }] },
      { time: '10:00', obstacles: [{ rule: 'own practice', events: ['RIV U8 PRC 01'] }] },
      { time: '11:00', obstacles: [{ rule: 'league meeting' }] },
    ]);
    const text = renderExplanation(explanation);
    expect(text).toContain('It could be 7 lower.');
    expect(text).toContain('own practice: it would overlap RIV U8 PRC 01');
  });

  it('finds slots for an event that the schedule lacks', async () => {
    const { day, alternatives } = await explainEvent(LEAGUE, SCHEDULE.replace(/\nRIV U9.*/, ''), 'RIV U9 DIV 01');
    expect(day).toBeUndefined();
    expect(alternatives?.map(({ time, move }) => [time, move?.change])).toEqual([
      ['10:00', -1],
      ['9:00', 0],
      ['8:00', undefined],
      ['11:00', undefined],
    ]);
  });

  it("calls a blocked time by the league's own name", async () => {
    const league = `${LEAGUE}\nSettings:\nblocked-time = Thu, 11:00-12:00, games, mowing`;
    const text = renderExplanation(await explainEvent(league, SCHEDULE, 'RIV U9 DIV 01'));
    expect(text).toContain('- mowing: RIV U9 DIV 01 may not take TU 11:00');
    expect(text).not.toContain('league meeting');
  });

  it('offers the nearest name for a mistyped one', async () => {
    const { errors } = await explainEvent(LEAGUE, SCHEDULE, 'RIV U9 DIV 1');
    expect(errors?.[0].message).toContain('Did you mean RIV U9 DIV 01?');
  });
});
