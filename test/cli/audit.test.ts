import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { pitchplan as run } from './support.ts';

const folder = mkdtempSync(join(tmpdir(), 'pitchplan-audit-'));
afterAll(() => rmSync(folder, { recursive: true }));

function file(name: string, text: string): string {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}
const league = file('league.txt', 'Game slots:\nMO, 8:00, 1, 0\nMO, 9:00, 1, 1\nGames:\nRIV U8 DIV 01');
const schedule = file('schedule.txt', 'RIV U8 DIV 01 : MO, 8:00');
const WEIGHTS = ['5', '1', '1', '1', '2', '1', '1', '1'];

it.each([
  ['a sound league', [league], 0],
  ['a sound league with weights', [league, ...WEIGHTS], 0],
  ['a valid schedule', [league, schedule], 0],
  ['a broken schedule', [league, file('broken.txt', 'RIV U8 DIV 01 : MO, 7:00')], 1],
  ['a faulty league', [file('faulty.txt', 'Games:\n???')], 2],
  ['too few weights', [league, '1', '1', '1'], 2],
  ['a format that it lacks', [league, '--format', 'ics'], 2],
  ['an impossible league', [file('impossible.txt', 'Games:\nRIV U8 DIV 01')], 3],
])('check exits as it should on %s', async (_, args, code) => {
  expect((await run('check', ...args)).code).toBe(code);
});

it('check takes the weights after the schedule, and prints JSON', async () => {
  const { stdout } = await run('check', league, schedule, ...WEIGHTS, '--format', 'json');
  expect(JSON.parse(stdout)).toMatchObject({ formatVersion: 1, status: 'valid', penalty: 10 });
});

it('explain takes a name with or without quotes, and then the weights', async () => {
  expect((await run('explain', league, schedule, 'RIV U8 DIV 01')).stdout).toContain('-1  MO, 9:00');
  expect((await run('explain', league, schedule, 'RIV', 'U8', 'DIV', '01', ...WEIGHTS)).stdout).toContain(
    '-10  MO, 9:00',
  );
});

it('explain refuses an unknown event, and keeps its control characters off the terminal', async () => {
  const { code, stderr } = await run('explain', league, schedule, 'RIV \u001b[2J');
  expect([code, stderr.includes('\u001b')]).toEqual([2, false]);
});
