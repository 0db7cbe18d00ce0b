import { expect } from 'vitest';
import { createApi } from '../../lib/api/app.ts';
import { hasEnded } from '../../lib/service/record.ts';
import { driveRun } from '../../lib/service/steps.ts';
import { MemoryStore } from '../../lib/service/storage/memory.ts';

/** Its one best schedule has penalty 3: both games want MO 8:00, which holds one. */
export const LEAGUE = `Name: Rivière
Game slots:
MO, 8:00, 1, 0
MO, 9:00, 1, 0
TU, 9:30, 1, 0
Practice slots:
TU, 17:00, 2, 0
Games:
Érable U10T1 DIV 01
Nord U11T1 DIV 01
Practices:
Érable U10T1 DIV 01 PRC 01
Preferences:
MO, 8:00, Érable U10T1 DIV 01, 9
MO, 8:00, Nord U11T1 DIV 01, 3
MO, 9:00, Nord U11T1 DIV 01, 0
Unwanted:
Nord U11T1 DIV 01, TU, 9:30
`;

export const SCHEDULE = [
  { event: 'Érable U10T1 DIV 01', day: 'MO', time: '8:00' },
  { event: 'Érable U10T1 DIV 01 PRC 01', day: 'TU', time: '17:00' },
  { event: 'Nord U11T1 DIV 01', day: 'MO', time: '9:00' },
];

export const IMPOSSIBLE = 'Game slots:\nMO, 8:00, 1, 0\nGames:\nA U10 DIV 01\nA U11 DIV 01\n';

/** A league past the 6 MB that Lambda carries, and still quick to read. */
export const LARGE_LEAGUE = LEAGUE + `# ${'padding '.repeat(1000)}\n`.repeat(900);

/** Far more pairs than can be kept, so that no bound ends the search: it runs until it is stopped. */
export function endlessLeague() {
  const games = Array.from({ length: 150 }, (_, n) => `A${n} U10 DIV 01`);
  const slots = Array.from({ length: 14 }, (_, n) => `MO, ${7 + n}:00, 11, 0`);
  const pairs = games.flatMap((game, n) => [7, 19, 43].map((step) => `${game}, ${games[(n * step + 11) % 150]}`));
  return ['Settings:', 'seconds = 600', 'Game slots:', ...slots, 'Games:', ...games, 'Pair:', ...pairs].join('\n');
}

/** The API over a store in memory. Runs stay queued until `work` is called. */
export function service(extras = {}) {
  const store = extras.store ?? new MemoryStore();
  const launched = new Set();
  const faults = [];
  const launcher = {
    start: async (run) => void (hasEnded(run) || launched.add(run.id)),
    stop: async () => {},
  };
  const app = createApi({ store, launcher, onFault: (error) => faults.push(error), ...extras });

  async function call(method, path, body = undefined, headers = {}) {
    const response = await app.request(path, { method, body, headers });
    const bytes = Buffer.from(await response.arrayBuffer());
    const json = response.headers.get('content-type')?.includes('json') ? JSON.parse(String(bytes)) : undefined;
    return { status: response.status, headers: response.headers, bytes, text: String(bytes), json };
  }

  async function work() {
    for (const id of launched) await driveRun(store, id);
    launched.clear();
  }

  /** Takes a request that starts a run to its end. */
  async function finish(started) {
    expect(started.status, started.text).toBe(202);
    await work();
    const { id } = started.json;
    return { id, result: (await call('GET', `/runs/${id}/result`)).json };
  }

  const solve = async (body = LEAGUE, query = '') => finish(await call('POST', `/runs?${query}`, body));
  return { store, launched, faults, call, work, finish, solve };
}

export function expectProblem(response, status, detail) {
  expect([response.status, response.headers.get('content-type')], response.text).toEqual([
    status,
    'application/problem+json',
  ]);
  expect(response.json).toMatchObject({ status, title: expect.any(String), detail: expect.stringMatching(detail) });
}
