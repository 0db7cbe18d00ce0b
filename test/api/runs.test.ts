import { describe, expect, it, vi } from 'vitest';
import { expectProblem, IMPOSSIBLE, LEAGUE, SCHEDULE, service } from './service.ts';

const ABSENT = 'a'.repeat(24);

describe('starting a run', () => {
  it('answers 202 with the run, which ends with the best schedule', async () => {
    const { call, work } = service();
    const { status, json: run, headers } = await call('POST', '/runs', LEAGUE);
    expect([status, run.state, headers.get('location')]).toEqual([202, 'queued', `/runs/${run.id}`]);
    expectProblem(await call('GET', `/runs/${run.id}/result`), 409, /still queued/);
    await work();
    expect((await call('GET', `/runs/${run.id}`)).json).toMatchObject({ state: 'finished', penalty: 3, source: 'api' });
    expect((await call('GET', `/runs/${run.id}/result`)).json.assignments).toEqual(SCHEDULE);
  });

  it("lets the query's options win over the file's", async () => {
    const { solve } = service();
    const weighted = `${LEAGUE}Settings:\nweights = 1 5 1 1 1 1 1 1\n`;
    expect((await solve(weighted)).result.penalty).toBe(15);
    expect((await solve(weighted, 'weights=1+7+1+1+1+1+1+1')).result.penalty).toBe(21);
  });

  it('gives a faulty, empty or impossible file a run that says why', async () => {
    const { solve } = service();
    const faulty = await solve(LEAGUE.replace('MO, 9:00, 1, 0', 'WE, 9:00, 1, 0'));
    expect(faulty.result).toMatchObject({ status: 'invalid', errors: [{ line: 4 }] });
    expect((await solve('')).result.errors[0].message).toMatch(/empty/);
    expect((await solve(IMPOSSIBLE)).result.status).toBe('infeasible');
  });

  it('refuses wrong and misspelt options all at once, and starts nothing', async () => {
    const { call, store } = service();
    const response = await call('POST', '/runs?seconds=soon&iland=2&baseline-rn=x', LEAGUE);
    expectProblem(response, 400, /seconds must be.*Did you mean "islands".*Did you mean "baseline-run"/);
    expect(response.json.errors).toHaveLength(3);
    expectProblem(await call('POST', '/runs?seed=1&seed=2', LEAGUE), 400, /^seed must be given once/);
    expect((await store.list('')).objects).toEqual([]);
  });

  it('refuses a form, which would otherwise be misread as a league', async () => {
    const form = new FormData();
    form.set('file', LEAGUE);
    expectProblem(await service().call('POST', '/runs', form), 415, /not as a field of a form/);
  });
});

describe('an idempotency key', () => {
  const key = { 'Idempotency-Key': 'spring/1' };

  it('makes one run of repeated and racing requests', async () => {
    const { call } = service();
    const answers = await Promise.all(Array.from({ length: 5 }, () => call('POST', '/runs', LEAGUE, key)));
    expect(answers.map(({ status }) => status)).toEqual([202, 202, 202, 202, 202]);
    expect((await call('GET', '/runs')).json.runs.map(({ id }) => id)).toEqual([answers[4].json.id]);
  });

  it('cannot be used again for another file, option or name', async () => {
    const { call } = service();
    await call('POST', '/runs', LEAGUE, key);
    expectProblem(await call('POST', '/runs', IMPOSSIBLE, key), 422, /request was different/);
    expectProblem(await call('POST', '/runs?seed=2', LEAGUE, key), 422, /request was different/);
    expectProblem(await call('POST', '/runs?name=x', LEAGUE, key), 422, /request was different/);
  });

  it('starts the run on a retry when the first launch failed', async () => {
    const start = vi.fn().mockRejectedValueOnce(new Error('secret cause')).mockResolvedValue(undefined);
    const { call, faults } = service({ launcher: { start } });
    const failed = await call('POST', '/runs', LEAGUE, key);
    expectProblem(failed, 500, /log/);
    expect([failed.text.includes('secret'), faults[0].message]).toEqual([false, 'secret cause']);
    const { json: run } = await call('POST', '/runs', LEAGUE, key);
    expect(start.mock.calls.map(([{ id }]) => id)).toEqual([run.id, run.id]);
  });

  it('is not needed: without one, each request is a run', async () => {
    const { call, launched } = service();
    await call('POST', '/runs', LEAGUE);
    await call('POST', '/runs', LEAGUE);
    expect(launched.size).toBe(2);
  });
});

describe('listing runs', () => {
  it('pages from the newest to the oldest', async () => {
    const { call } = service();
    vi.useFakeTimers({ toFake: ['Date'] });
    for (const name of ['a', 'b', 'c']) {
      vi.advanceTimersByTime(1000);
      await call('POST', `/runs?name=${name}`, LEAGUE);
    }
    vi.useRealTimers();
    const first = (await call('GET', '/runs?limit=2')).json;
    const second = (await call('GET', `/runs?limit=2&cursor=${first.next}`)).json;
    expect([first, second].map(({ runs }) => runs.map(({ name }) => name))).toEqual([['c', 'b'], ['a']]);
    expect(second.next).toBeUndefined();
  });

  it.each(['limit=0', 'limit=101', 'limit=1.5', 'limit=many', 'cursor=../runs/'])('refuses %s', async (query) => {
    expectProblem(await service().call('GET', `/runs?${query}`), 400, /^(limit|cursor) must be/);
  });
});

describe('stopping a run', () => {
  it('asks a run under way to stop, and leaves an ended one as it is', async () => {
    const { call, work, solve } = service();
    const { id } = (await call('POST', '/runs', LEAGUE)).json;
    expect(await call('DELETE', `/runs/${id}`)).toMatchObject({ status: 202, json: { stopRequested: true } });
    await work();
    expect((await call('GET', `/runs/${id}`)).json.state).toBe('stopped');
    const ended = await solve();
    expect(await call('DELETE', `/runs/${ended.id}`)).toMatchObject({ status: 200, json: { state: 'finished' } });
  });
});

describe('ids and names in a request', () => {
  it.each([ABSENT, '..%2Finbox%2Fx', `${ABSENT}%2F..`, '%00', '%E0%A4%A'])(
    'read no key but a record: %s',
    async (id) => {
      const { call, store } = service();
      const get = vi.spyOn(store, 'get');
      for (const path of ['', '/result', '/input', '/lines', '/explain?event=x']) {
        expectProblem(await call('GET', `/runs/${id}${path}`), 404, /no run/);
      }
      expectProblem(await call('DELETE', `/runs/${id}`), 404, /no run/);
      expect(get.mock.calls.filter(([key]) => key !== `runs/${ABSENT}/run.json`)).toEqual([]);
    },
  );

  it.each(['../runs/x', 'a/../../b', '/a', 'a\\..\\b', 'x'.repeat(1024)])('stay under results/: %#', async (name) => {
    const { call, store } = service();
    const get = vi.spyOn(store, 'get');
    expectProblem(await call('GET', `/leagues/${encodeURIComponent(name)}/result`), 404, /no result/);
    const [[key]] = get.mock.calls;
    expect(key).toMatch(/^results\/[^\\]+\/latest\.json$/);
    expect([key.split('/').includes('..'), Buffer.byteLength(key) <= 1024]).toEqual([false, true]);
  });

  it.each(['name=..', 'name=a/../b', 'name=a//b', 'name=a%0Ab', 'name=', 'upload=../inbox/x', 'baseline-run=..'])(
    'are refused when they could not be asked for again: %s',
    async (query) =>
      expectProblem(await service().call('POST', `/runs?${query}`), 400, /^(name|upload|baseline-run) m/),
  );
});

describe('a request for no route', () => {
  it('is a problem document too, with the methods that would do', async () => {
    const { call } = service();
    expectProblem(await call('GET', '/nowhere'), 404, /openapi.json/);
    const wrongMethod = await call('PUT', '/runs');
    expectProblem(wrongMethod, 405, /GET or POST/);
    expect(wrongMethod.headers.get('allow')).toBe('GET, POST');
  });
});
