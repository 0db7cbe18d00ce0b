import { expect, it } from 'vitest';
import { SHORT_CLUB, SMALL_CLUB, solveClub } from '../support/clubs.ts';
import { expectProblem, service } from './service.ts';

const JSON_BODY = { 'content-type': 'application/json' };

it("gives a club the library's plan, in every format", async () => {
  const { solve, call } = service();
  const { id, result } = await solve(SHORT_CLUB, 'name=club&season=2027-05-03..2027-05-30&time-zone=Europe/Oslo');
  expect(result).toEqual(await solveClub(SHORT_CLUB));
  for (const format of ['text', 'csv', 'ics', 'html']) {
    expect((await call('GET', `/runs/${id}/result?format=${format}`)).text).toMatch(/left out.*Otters/s);
  }
  expect((await call('GET', '/published/club/schedule.ics?only=Herons')).text).not.toContain('Otters');
  expect((await call('GET', `/runs/${id}/explain?event=Lynxes practice 1`)).json.leftOut).toEqual(result.leftOut[0]);
  expect((await call('POST', `/check?schedule-run=${id}&left-out=never`, SHORT_CLUB)).json.violations).toMatchObject([
    { rule: 'left out' },
  ]);
});

it('pins a session elsewhere, in place of its earlier pin, and moves nothing else', async () => {
  const { solve, call, finish } = service();
  const { id } = await solve(SMALL_CLUB);
  const replan = (pin) =>
    call(
      'POST',
      `/runs/${id}/replan`,
      JSON.stringify({ pins: [{ event: 'U14 Boys game 1', day: 'SA', time: '9:00', ...pin }] }),
      JSON_BODY,
    );
  const { result } = await finish(await replan({ field: 'Turf' }));
  expect(result).toMatchObject({
    moved: [{ from: 'Sat 10:10-11:40 on Turf', to: 'Sat 9:00-10:30 on Turf' }],
    replan: { fewestMoves: true },
  });
  expectProblem(await replan({}), 422, /Field is missing/);
});
