import { describe, expect, it } from 'vitest';
import { expectProblem, IMPOSSIBLE, LEAGUE, SCHEDULE, service } from './service.ts';

const SEASON = 'season=2027-05-03..2027-05-14&time-zone=America/Edmonton';

describe("a run's result", () => {
  it.each([
    ['text', 'text/plain', 'schedule.txt', /^Eval-value: 3\nÉrable U10T1 DIV 01 +: MO, 8:00/],
    ['json', 'application/json', 'result.json', /"penalty": ?3/],
    ['csv', 'text/csv', 'schedule.csv', /^\ufeff.*Érable/s],
    ['ics', 'text/calendar', 'schedule.ics', /^BEGIN:VCALENDAR.*Érable/s],
    ['html', 'text/html', 'schedule.html', /<html.*Érable/s],
  ])('comes as %s, the same whenever its options are given', async (format, type, name, content) => {
    const { call, solve, store } = service();
    const { id } = await solve(LEAGUE, SEASON);
    const stored = await call('GET', `/runs/${id}/result?format=${format}`);
    expect(stored.headers.get('content-type')).toContain(type);
    expect(stored.headers.get('content-disposition')).toBe(`attachment; filename="${name}"`);
    expect(stored.text).toMatch(content);
    expect(stored.bytes).toEqual(Buffer.from((await store.get(`runs/${id}/${name}`)).body));
    expect((await call('GET', `/runs/${id}/result?format=${format}&${SEASON}`)).text).toBe(stored.text);
  });

  it('takes a season, dates off and a part of the league when it is fetched', async () => {
    const { call, solve } = service();
    const { id } = await solve();
    const { text } = await call('GET', `/runs/${id}/result?format=csv&${SEASON}&only=nord&dates-off=2027-05-05`);
    const rows = text.trim().split('\n').slice(1);
    // Monday, Wednesday and Friday for two weeks, less the day off.
    expect(rows).toHaveLength(5);
    expect(rows.every((row) => row.includes('Nord U11T1'))).toBe(true);
  });

  it("adds the request's export options to those in the file", async () => {
    const { call, solve } = service();
    const { id } = await solve(`${LEAGUE}Settings:\nseason = 2027-05-03..2027-05-14\n`);
    const { text } = await call('GET', `/runs/${id}/result?format=ics&time-zone=Europe/Paris`);
    expect(text).toMatch(/TZID=Europe\/Paris:20270503T080000/);
  });

  it('says why an export cannot be made', async () => {
    const { call, solve } = service();
    const path = `/runs/${(await solve()).id}/result`;
    expectProblem(await call('GET', `${path}?format=ics`), 422, /season/);
    expectProblem(await call('GET', `${path}?format=csv&only=Sud`), 422, /Sud/);
    expectProblem(await call('GET', `${path}?format=pdf`), 400, /format must be one of/);
    expectProblem(await call('GET', `${path}?format=ics&time-zone=Edmonton`), 400, /America\/Edmonton/);
  });

  it('is never an empty calendar', async () => {
    const { call, solve } = service();
    const { id } = await solve(IMPOSSIBLE, SEASON);
    expectProblem(await call('GET', `/runs/${id}/result?format=ics`), 422, /no schedule/);
    expect((await call('GET', `/runs/${id}/result?format=text`)).text).toMatch(/^No valid schedule exists/);
  });
});

describe("a request's options", () => {
  const DATED = `${LEAGUE}Settings:\nseason = 2027-05-03..2027-05-30`;

  it("switch off the file's season, for one export or for a run and its replans", async () => {
    const { call, solve, finish } = service();
    const csvOf = async ({ id }, query = '') => (await call('GET', `/runs/${id}/result?format=csv${query}`)).text;
    const [dated, weekly] = [await solve(DATED), await solve(DATED, 'season=none')];
    const replan = await finish(
      await call('POST', `/runs/${weekly.id}/replan`, '{}', { 'content-type': 'application/json' }),
    );

    expect(await csvOf(dated)).toContain('Start Date');
    expect(await csvOf(weekly)).toContain('Event,Kind');
    expect([await csvOf(dated, '&season=none'), await csvOf(replan)]).toEqual(Array(2).fill(await csvOf(weekly)));
  });

  it.each([
    ['format=text&only=Nord', /^only has no effect on the format text/],
    ['format=csv&dates-off=2026-05-24', /^dates-off names 2026-05-24/],
    ['format=csv&only=Nord', /^$/],
  ])('that have no effect in %s are named in a header', async (query, warning) => {
    const { call, solve } = service();
    const { status, headers } = await call('GET', `/runs/${(await solve(DATED)).id}/result?${query}`);
    expect([status, headers.get('pitchplan-warning') ?? '']).toEqual([200, expect.stringMatching(warning)]);
  });
});

describe("a league's result", () => {
  it.each(['spring', 'north/spring', 'Été 100% a+b?#', 'a%2Fb', 'x/result', 'é'.repeat(450)])(
    'is found by name %#',
    async (name) => {
      const { call, solve } = service();
      const { id } = await solve(LEAGUE, `name=${encodeURIComponent(name)}`);
      for (const inPath of [encodeURIComponent(name), name.split('/').map(encodeURIComponent).join('/')]) {
        expect((await call('GET', `/leagues/${inPath}/result`)).json.assignments).toEqual(SCHEDULE);
        expect((await call('GET', `/leagues/${inPath}/run`)).json).toMatchObject({ id, name });
      }
    },
  );

  it('is that of its newest input, also when that is an error', async () => {
    const { call, solve } = service();
    await solve(LEAGUE, 'name=spring');
    await solve('not a league', 'name=spring');
    expect((await call('GET', '/leagues/spring/result')).json.status).toBe('invalid');
  });
});

describe("a league's published schedule", () => {
  const SEASON = 'season=2027-05-03..2027-05-30&time-zone=America/Edmonton';
  const FILES = ['schedule.txt', 'result.json', 'schedule.csv', 'schedule.ics', 'schedule.html'];

  it.each(['spring', 'north/spring', 'Été 100% a+b?#', 'x/run', 'x/schedule.ics'])(
    'is found by name %#',
    async (name) => {
      const { call, solve } = service();
      const { id } = await solve(LEAGUE, `name=${encodeURIComponent(name)}`);
      for (const inPath of [encodeURIComponent(name), name.split('/').map(encodeURIComponent).join('/')]) {
        expect((await call('GET', `/published/${inPath}/result.json`)).json.assignments).toEqual(SCHEDULE);
        expect((await call('GET', `/published/${inPath}/run`)).json).toMatchObject({ id, name });
      }
    },
  );

  it.each(['not a league', IMPOSSIBLE])('outlasts the input %j in every format', async (input) => {
    const { call, solve } = service();
    const { id } = await solve(LEAGUE, `name=spring&${SEASON}`);
    const files = () => Promise.all(FILES.map(async (file) => (await call('GET', `/published/spring/${file}`)).text));
    const before = await files();
    await solve(input, `name=spring&${SEASON}`);

    expect(before[3]).toContain('BEGIN:VEVENT');
    expect(await files()).toEqual(before);
    expect((await call('GET', '/published/spring/run')).json.id).toBe(id);
    expect((await call('GET', '/published/spring/schedule.ics?only=Nord')).text.match(/BEGIN:VEVENT/g)).toHaveLength(1);
  });

  it('keeps a calendar that a newer schedule cannot replace, and that result says so', async () => {
    const { call, solve } = service();
    expect((await solve(LEAGUE, 'name=spring')).result.warnings).toBeUndefined();
    await solve(LEAGUE, `name=spring&${SEASON}`);
    const { result } = await solve(LEAGUE, 'name=spring');
    expect(result.warnings).toEqual([
      { message: expect.stringMatching(/schedule\.ics .* earlier schedule.*"season"/) },
    ]);
    expect((await call('GET', '/published/spring/schedule.ics')).text).toContain('BEGIN:VEVENT');
  });

  it('is not there for a league that has only had errors', async () => {
    const { call, solve } = service();
    await solve('not a league', 'name=spring');
    expectProblem(await call('GET', '/published/spring/schedule.txt'), 404, /no schedule yet/);
  });
});

describe('explaining and checking', () => {
  it("ranks an event's other slots under the run's weights", async () => {
    const { call, solve } = service();
    const { id } = await solve(LEAGUE, 'weights=1+2+1+1+1+1+1+1');
    const { json } = await call('GET', `/runs/${id}/explain?event=nord+u11t1+div+01`);
    expect(json.alternatives).toMatchObject([
      { time: '8:00', swap: { event: 'Érable U10T1 DIV 01', change: 12 } },
      { time: '9:30', obstacles: [{ rule: 'unwanted', lines: [18] }] },
    ]);
    expectProblem(await call('GET', `/runs/${id}/explain?event=Nord+U11T1+DIV+02`), 422, /Nord U11T1 DIV 01/);
    expectProblem(await call('GET', `/runs/${id}/explain`), 400, /^event is required/);
  });

  it('validates a league without starting a run', async () => {
    const { call, launched } = service();
    expect((await call('POST', '/check', LEAGUE)).json).toMatchObject({ status: 'valid', league: { name: 'Rivière' } });
    expect((await call('POST', '/check', IMPOSSIBLE)).json.status).toBe('infeasible');
    const doubtful = `${LEAGUE}Sud U9 DIV 01, MO, 8:00\n`;
    expect((await call('POST', '/check?strict', doubtful)).json).toMatchObject({ errors: [{ line: 19 }] });
    expect(launched.size).toBe(0);
  });

  it("audits an uploaded schedule, or a run's", async () => {
    const { call, solve } = service();
    const crowded = SCHEDULE.map(({ event, day, time }) => `${event} : ${day}, ${time.replace('9:00', '8:00')}`);
    const upload = (await call('POST', '/uploads', crowded.join('\n'))).json.id;
    expect((await call('POST', `/check?schedule-upload=${upload}`, LEAGUE)).json).toMatchObject({
      status: 'broken',
      violations: [{ rule: 'capacity' }],
    });
    const { id } = await solve();
    expect((await call('POST', `/check?schedule-run=${id}`, LEAGUE)).json).toMatchObject({
      status: 'valid',
      penalty: 3,
    });
  });
});
