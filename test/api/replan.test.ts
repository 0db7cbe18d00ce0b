import { describe, expect, it } from 'vitest';
import { expectProblem, IMPOSSIBLE, LEAGUE, SCHEDULE, service } from './service.ts';

const [ERABLE, , NORD] = SCHEDULE.map(({ event }) => event);
/** Solved afresh, this would swap the two games. */
const NEW_WISHES = LEAGUE.replace(`${NORD}, 3`, `${NORD}, 50`);
const JSON_TYPE = { 'content-type': 'application/json' };

describe('a baseline', () => {
  it.each([
    ["a league's last result", async () => 'baseline=spring'],
    ['a run', async ({ id }) => `baseline-run=${id}`],
    [
      'an uploaded schedule',
      async ({ id, call }) => {
        const { text } = await call('GET', `/runs/${id}/result?format=text`);
        return `baseline-upload=${(await call('POST', '/uploads', text)).json.id}`;
      },
    ],
  ])('may be %s', async (_kind, queryFor) => {
    const { call, solve } = service();
    const query = await queryFor({ call, ...(await solve(LEAGUE, 'name=spring')) });
    expect((await solve(NEW_WISHES, query)).result).toMatchObject({ penalty: 50, moved: [], assignments: SCHEDULE });
    const traded = await solve(NEW_WISHES, `${query}&move-penalty=1`);
    expect([traded.result.penalty, traded.result.moved.length]).toEqual([9, 2]);
  });

  it('is refused when it is not there, has no schedule, or is given twice', async () => {
    const { call, solve } = service();
    const absent = 'a'.repeat(24);
    const start = (query) => call('POST', `/runs?${query}`, LEAGUE);
    expectProblem(await start(`baseline-run=${absent}`), 422, /no run/);
    expectProblem(await start(`baseline-upload=${absent}`), 422, /no upload/);
    expectProblem(await start(`baseline-run=${(await solve(IMPOSSIBLE)).id}`), 422, /no schedule/);
    expectProblem(await start(`baseline=x&baseline-run=${absent}`), 400, /only one of baseline and baseline-run/);
    expect((await solve(LEAGUE, 'baseline=nobody')).result.errors[0].message).toMatch(/nobody/);
  });
});

describe('replanning a run', () => {
  function planner() {
    const api = service();
    const send = (id, changes) => api.call('POST', `/runs/${id}/replan`, JSON.stringify(changes), JSON_TYPE);
    const linesOf = async (id) => (await api.call('GET', `/runs/${id}/lines`)).json.lines;
    return { ...api, send, linesOf, replan: async (id, changes) => api.finish(await send(id, changes)) };
  }

  it("pins the event, moves no more than it must, and keeps the run's name and weights", async () => {
    const { call, solve, replan } = planner();
    const first = await solve(LEAGUE, 'name=spring&weights=1+2+1+1+1+1+1+1');
    const { id, result } = await replan(first.id, { pins: [{ event: ERABLE.toUpperCase(), day: 'TU', time: '9:30' }] });
    expect(result).toMatchObject({ penalty: 24, moved: [{ event: ERABLE, from: 'MO, 8:00', to: 'TU, 9:30' }] });
    expect((await call('GET', '/leagues/spring/run')).json.id).toBe(id);
  });

  it("replaces an earlier pin, and leaves the file's other lines as they were", async () => {
    const { solve, replan, linesOf } = planner();
    const first = await solve(`# Spring\n${LEAGUE}`);
    const second = await replan(first.id, { pins: [{ event: ERABLE, day: 'TU', time: '9:30' }] });
    const third = await replan(second.id, { pins: [{ event: ERABLE, day: 'MO', time: '9:00' }] });
    expect(third.result.assignments[0]).toEqual({ event: ERABLE, day: 'MO', time: '9:00' });
    const pinned = ['', 'Partial assignments:', `${ERABLE}, MO, 9:00`];
    expect(await linesOf(third.id)).toEqual([...(await linesOf(first.id)), ...pinned]);
  });

  it('takes a pin away, also one that shares its line with the heading', async () => {
    const { solve, replan, linesOf } = planner();
    const { id } = await solve(`Partial assignments: ${ERABLE}, TU, 9:30\n${NORD}, MO, 9:00\n${LEAGUE}`);
    const lines = await linesOf((await replan(id, { unpin: [ERABLE] })).id);
    expect(lines.slice(0, 3)).toEqual(['Partial assignments:', `${NORD}, MO, 9:00`, 'Name: Rivière']);
  });

  it('adds a pin to a file whose own pins stand under titles in another order', async () => {
    const { solve, replan } = planner();
    const { id } = await solve(`${LEAGUE}Partial assignments:\nTime, Day, Team\n9:00, MO, ${NORD}`);
    const pin = { event: ERABLE, day: 'TU', time: '9:30' };
    expect((await replan(id, { pins: [pin] })).result.assignments).toEqual([pin, ...SCHEDULE.slice(1)]);
  });

  it('explains a pin that cannot hold', async () => {
    const { solve, replan } = planner();
    const { result } = await replan((await solve()).id, { pins: [{ event: NORD, day: 'TU', time: '9:30' }] });
    expect(result).toMatchObject({ status: 'infeasible', conflict: { events: [NORD] } });
  });

  it('refuses an unknown event or slot, and a body of another shape', async () => {
    const { call, solve, send, launched } = planner();
    const { id } = await solve();
    const pin = (event, day, time) => send(id, { pins: [{ event, day, time }] });
    expectProblem(await pin('Nord U11T1 DIV 1x', 'MO', '8:00'), 422, /Did you mean "Nord U11T1 DIV 01"/);
    expectProblem(await pin(NORD, 'MO', '7:00'), 422, /7:00/);
    expectProblem(await pin(NORD, 'MO', '8:00\nSettings:'), 400, /pins.0.time must be/);
    expectProblem(await send(id, { pin: [] }), 400, /"pin"/);
    expectProblem(await call('POST', `/runs/${id}/replan`, '{', JSON_TYPE), 400, /JSON/);
    expectProblem(await call('POST', `/runs/${id}/replan`, '{}'), 415, /application\/json/);
    expect(launched.size).toBe(0);
  });
});
