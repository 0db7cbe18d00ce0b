import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { startServer } from '../../lib/server/server.ts';
import { endlessLeague, IMPOSSIBLE, LEAGUE } from '../api/service.ts';
import { eventually, pitchplan, stubServer } from './support.ts';

const folder = mkdtempSync(join(tmpdir(), 'pitchplan-'));
const server = await startServer({ folder: join(folder, 'bucket'), port: 0 });
afterAll(async () => {
  await server.close();
  rmSync(folder, { recursive: true });
});

const remote = (...args) => pitchplan(...args, '--url', server.url);
function saved(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}
const league = saved('league.txt', LEAGUE);

describe('submit --wait', () => {
  it.each([
    ['a sound league', LEAGUE, 0],
    ['a faulty one', LEAGUE.replace('MO, 9:00, 1', 'WE, 9:00, 1'), 2],
    ['an impossible one', IMPOSSIBLE, 3],
  ])('prints and exits as solve does for %s', async (_kind, content, code) => {
    const args = [saved('case.txt', content), ...'1 2 1 1 1 1 1 1'.split(' ')];
    const [here, there] = [await pitchplan('solve', ...args), await remote('submit', ...args, '--wait')];
    expect({ ...there, stderr: there.stderr.replace(/^Run .*\n/, '') }).toEqual({ ...here, code });
  });

  it('replans from a schedule file, and leaves that file alone when the replan fails', async () => {
    const published = join(folder, 'published.txt');
    await remote('submit', league, '--wait', '-o', published);
    const replan = (content) =>
      remote('submit', saved('new.txt', content), '--baseline', published, '--wait', '-o', published);
    expect((await replan(LEAGUE.replace('DIV 01, 3', 'DIV 01, 50'))).stderr).toContain('Nothing moved.');
    const failed = await replan(`${LEAGUE}Nord U11T1 DIV 01, MO, 8:00\nNord U11T1 DIV 01, MO, 9:00\n`);
    expect(failed).toMatchObject({ code: 3, stderr: expect.stringContaining('No valid schedule exists.') });
    expect(readFileSync(published, 'utf8')).toMatch(/^Eval-value: 50\n/);
  });
});

it('the remote commands warn of options that have no effect, and go on', async () => {
  const sent = await remote('submit', saved('as-csv.txt', `${LEAGUE}Settings:\nformat = csv`), '--wait');
  const [, id] = /^Run (\w+)/.exec(sent.stderr);
  const answers = [sent, await remote('fetch', id, '--only', 'Nord'), await remote('status', id, '--limit', '3')];
  expect(answers.map(({ code, stderr }) => [code, /warning: (.*) has no effect/.exec(stderr)?.[1]])).toEqual([
    [0, 'The file\'s "format = csv"'],
    [0, 'only'],
    [0, '--limit'],
  ]);
});

describe('submit, status, stop and fetch', () => {
  it('follow a run, end it early, and get its best', async () => {
    const id = (await remote('submit', saved('endless.txt', endlessLeague()))).stdout.trim();
    await eventually(async () => expect((await remote('status', id)).stdout).toMatch(/running: penalty \d+/));
    expect(await remote('fetch', id)).toMatchObject({ code: 2, stderr: expect.stringContaining('still running') });
    const [, penalty] = /stopped: penalty (\d+)/.exec((await remote('stop', id)).stdout);
    expect(await remote('fetch', id)).toMatchObject({
      code: 0,
      stdout: expect.stringMatching(`^Eval-value: ${penalty}\n`),
    });
    expect(JSON.parse((await remote('status', '--limit', '1', '--format', 'json')).stdout).runs).toMatchObject([
      { id },
    ]);
  });

  it("write a league's calendar to a file, from options given only then", async () => {
    const submit = () => remote('submit', league, '--name', 'north/Été', '--idempotency-key', 'once');
    const { stdout } = await submit();
    expect((await submit()).stdout).toBe(stdout);
    await remote('fetch', stdout.trim(), '--wait');
    const output = join(folder, 'nord.ics');
    const season = ['--season', '2027-05-03..2027-05-14', '--time-zone', 'Europe/Paris'];
    await remote('fetch', '--league', 'north/Été', '--only', 'Nord', ...season, '-o', output);
    expect(readFileSync(output, 'utf8').match(/^SUMMARY:.*/gm)).toEqual([expect.stringContaining('Nord U11T1')]);
  });

  it.each([
    [['status', '../runs'], /not a run's id/],
    [['stop', 'a'.repeat(24)], /no run/],
    [['fetch'], /either a run's id or --league/],
    [['fetch', '--league', 'nobody'], /no result yet/],
    [['submit', league, '--format', 'csv'], /need --wait/],
    [['submit', league, '--wait', '-o', league], /would overwrite/],
    [['submit', league, '--baseline', league, '--baseline-league', 'x'], /only one of/],
    [['submit', league, '--name', '..'], /name may hold no/],
    [['status', '--stack', 'Pitchplan'], /--url does not go with/],
  ])('refuse bad arguments %#', async (args, message) => {
    expect(await remote(...args)).toEqual({ code: 2, stdout: '', stderr: expect.stringMatching(message) });
  });

  it("keep a name from the bucket out of the terminal's controls", async () => {
    const run = { id: 'a'.repeat(24), name: 'x\u001b[2J\ny', state: 'queued', createdAt: '2027-05-03T00:00:00.000Z' };
    const { url } = await stubServer(() => [200, JSON.stringify({ runs: [run] })]);
    const { stdout } = await pitchplan('status', '--url', url);
    expect(stdout).toBe(`${run.id}  2027-05-03T00:00:00Z  queued  (x\ufffd[2J\ufffdy)\n`);
  });
});
