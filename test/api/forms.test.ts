import { describe, expect, it } from 'vitest';
import { FORMS } from './forms.ts';
import { SCHEDULE, service } from './service.ts';

describe.each(Object.entries(FORMS))('a league saved as %s', (_form, bytes) => {
  it("gives the clean file's result, whatever type it is sent as", async () => {
    const { call, solve, finish } = service();
    const { result } = await solve();
    for (const type of ['application/octet-stream', 'text/plain', 'application/x-www-form-urlencoded']) {
      expect((await finish(await call('POST', '/runs', bytes, { 'content-type': type }))).result).toEqual(result);
    }
    expect((await call('POST', '/check', bytes)).json.status).toBe('valid');
  });

  it('comes back as received and as lines, and can be replanned', async () => {
    const { call, solve, finish } = service();
    const { id } = await solve(bytes);
    expect((await call('GET', `/runs/${id}/input`)).bytes).toEqual(bytes);
    expect((await call('GET', `/runs/${id}/lines`)).json.lines[8]).toContain('Érable U10T1 DIV 01');
    const pin = { event: SCHEDULE[0].event, day: 'TU', time: '9:30' };
    const body = JSON.stringify({ pins: [pin] });
    const { result } = await finish(
      await call('POST', `/runs/${id}/replan`, body, { 'content-type': 'application/json' }),
    );
    expect(result.assignments).toEqual([pin, ...SCHEDULE.slice(1)]);
  });
});
