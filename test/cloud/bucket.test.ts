import { execFile } from 'node:child_process';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { strToU8, zipSync } from 'fflate';
import { beforeEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { generateLeague } from '../../bench/generate.ts';
import { generateClub } from '../../bench/generate-club.ts';
import { LIMITS, TOO_LARGE } from '../../lib/input/limits.ts';
import { IMPOSSIBLE, knottyLeague, leagueCosting, leagueOfRounds, withSettings } from './leagues.ts';
import { ROOT } from './rehearsal/synthesis.ts';
import { stage } from './stage.ts';

const cloud = stage();
const CALENDAR = { season: '2027-05-03..2027-08-27', 'time-zone': 'America/Edmonton' };

async function commandPrints(league, format) {
  const folder = await mkdtemp(join(tmpdir(), 'pitchplan-'));
  onTestFinished(() => rm(folder, { recursive: true }));
  await writeFile(join(folder, 'league.txt'), league);
  const command = [join(ROOT, 'dist/pitchplan.cjs'), 'solve', 'league.txt', '--format', format];
  return (await promisify(execFile)(process.execPath, command, { cwd: folder })).stdout;
}

function workbookOf(league) {
  const cell = (text) => `<c t="inlineStr"><is><t>${text}</t></is></c>`;
  const rows = league.split('\n').map((line, at) => `<row r="${at + 1}">${line.split(', ').map(cell).join('')}</row>`);
  const relationships = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
  const parts = {
    'xl/workbook.xml': `<workbook xmlns:r="${relationships}"><sheets><sheet name="A" sheetId="1" r:id="a"/></sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships><Relationship Id="a" Type="${relationships}/worksheet" Target="worksheets/sheet1.xml"/></Relationships>`,
    'xl/worksheets/sheet1.xml': `<worksheet><sheetData>${rows.join('')}</sheetData></worksheet>`,
  };
  return zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])));
}

const tooLargeToProve = (settings) =>
  generateLeague({ events: 320, tight: true, seed: 1 }).replace('Settings:', `Settings:\n${settings}`);

describe('a file dropped in the inbox', () => {
  it('gives the very bytes that the command gives, over several turns of the loop', async () => {
    const league = leagueOfRounds(4, { islands: 3, seed: 7 });
    const run = await cloud.solve('paper', league);

    expect(run).toMatchObject({ state: 'finished', round: 4, generation: 160 });
    expect(await cloud.published('paper')).toBe(await commandPrints(league, 'text'));
    expect(await cloud.text(`runs/${run.id}/input`)).toBe(league);
    expect(await cloud.keys(`runs/${run.id}/checkpoints/000004/`)).toEqual([
      'island-0',
      'island-1',
      'island-2',
      'review',
    ]);
  });

  it("gives the command's JSON with the default search, however late the bound comes", async () => {
    const league = tooLargeToProve('generations = 6\nbatch = 2');
    const bound = cloud.hold(({ handler }) => handler === 'bound');
    const solving = cloud.solve('hybrid', league);
    await vi.waitUntil(async () => (await cloud.runsOf('hybrid'))[0]?.generation === 6, {
      timeout: 50_000,
      interval: 200,
    });
    const [searched] = await cloud.runsOf('hybrid');
    bound.release();

    expect(searched.round).toBe(3);
    expect((await solving).lowerBound).toBeGreaterThan(searched.lowerBound);
    expect(await cloud.published('hybrid', 'result.json')).toBe(await commandPrints(league, 'json'));
  });

  it("gives a club the command's plan, over several turns of the loop, and as a workbook too", async () => {
    const club = generateClub({ teams: 14, demand: 0.95, step: 15, seed: 2 }).replace(
      'step = 15',
      'generations = 5\nbatch = 2',
    );
    const run = await cloud.solve('club', club);
    await cloud.solve('sheet', workbookOf(club), '.xlsx');

    expect(run).toMatchObject({ state: 'finished', round: 2 });
    expect(await cloud.published('club', 'result.json')).toBe(await commandPrints(club, 'json'));
    expect(await cloud.published('sheet')).toBe(await commandPrints(club, 'text'));
  });

  it('is answered without waiting for the bound when it has a time limit', async () => {
    const bound = cloud.hold(({ handler }) => handler === 'bound');
    await cloud.store.put('inbox/timed.txt', tooLargeToProve('seconds = 1'));
    await vi.waitUntil(() => cloud.published('timed'), { timeout: 50_000, interval: 200 });
    bound.release();
    await cloud.idle();

    expect(await cloud.runsOf('timed')).toMatchObject([{ state: 'finished', status: 'feasible' }]);
  });

  it('has every export written, and its end announced', async () => {
    const run = await cloud.solve('exports', withSettings(leagueCosting(5), CALENDAR));

    const files = ['result.json', 'schedule.csv', 'schedule.html', 'schedule.ics', 'schedule.txt'];
    expect(await cloud.keys('results/exports/')).toEqual(['latest.json', ...files]);
    for (const file of files)
      expect(await cloud.published('exports', file)).toBe(await cloud.text(`runs/${run.id}/${file}`));
    expect(await cloud.published('exports', 'schedule.ics')).toContain('TZID:America/Edmonton');
    const [announcement, ...more] = await cloud.announcements();
    expect(more).toEqual([]);
    expect(announcement.Subject).toBe('pitchplan: exports finished, optimal at 5');
    expect(JSON.parse(announcement.Message)).toMatchObject({
      id: run.id,
      name: 'exports',
      state: 'finished',
      penalty: 5,
    });
  });

  it('leaves its faults where the schedule was, and no file of the run before', async () => {
    await cloud.solve('faulty', withSettings(leagueCosting(5), CALENDAR));
    await cloud.solve('faulty', 'Game slots:\nWE, 8:00, 1, 0\nGames:\nNORTH U10T1 DIV 01\n');

    expect(await cloud.result('faulty')).toMatchObject({ status: 'invalid', errors: [{ line: 2 }] });
    expect(await cloud.published('faulty')).toContain('line 2');
    expect(await cloud.keys('results/faulty/')).not.toContain('schedule.ics');
  });

  it('leaves the published calendar as it was when it has a typo, until a sound one replaces it', async () => {
    const league = withSettings(leagueCosting(1), CALENDAR);
    const calendar = () => cloud.text('published/families/schedule.ics');
    await cloud.solve('families', league);
    const first = await calendar();
    await cloud.solve('families', league.replace('MO, 8:00', 'MO, 8;00'));

    expect(first).toContain('T080000');
    expect([await cloud.published('families', 'schedule.ics'), await calendar()]).toEqual([undefined, first]);
    expect(await (await fetch(`${cloud.apiUrl}/published/families/schedule.ics`)).text()).toBe(first);
    await cloud.solve('families', league.replace('MO, 8:00', 'MO, 7:00'));
    expect(await calendar()).toContain('T070000');
  });

  it('is explained when it is impossible', async () => {
    expect(await cloud.solve('impossible', IMPOSSIBLE)).toMatchObject({ state: 'finished', status: 'infeasible' });
    expect(await cloud.published('impossible')).toMatch(/^No valid schedule exists\.\n.+/);
  });

  it.each([
    ['UTF-16 text', '.TXT', Buffer.from(`\ufeff${leagueCosting(7)}`, 'utf16le')],
    ["a spreadsheet's export", '.csv', leagueCosting(7).replaceAll(', ', ';').replaceAll('\n', ';;\r\n')],
    ['a workbook', '.xlsx', workbookOf(leagueCosting(7))],
  ])('may be %s', async (name, extension, file) => {
    await cloud.solve(name, file, extension);
    expect(await cloud.published(name)).toBe('Eval-value: 7\nNORTH U10T1 DIV 01 : MO, 8:00\n');
  });

  it('is refused without being copied when it is too large', async () => {
    const run = await cloud.solve('huge', Buffer.alloc(LIMITS.bytes + 1, '#'));

    expect(await cloud.result('huge')).toMatchObject({ status: 'invalid', errors: [{ message: TOO_LARGE }] });
    expect(await cloud.keys(`runs/${run.id}/`)).not.toContain('input');
  });

  it.each([
    ['spaces and signs', 'U12 + U13 at 100% & more'],
    ['what looks like an escape', 'a%20b%2Fc+d'],
    ['accents', 'Montréal/été 足球'],
    ['900 characters', 'x'.repeat(900)],
  ])('may have %s in its key', async (_, name) => {
    await cloud.solve(name, leagueCosting(3));
    expect(await cloud.text(`results/${name}/schedule.txt`)).toMatch(/^Eval-value: 3\n/);
  });

  it('is the only thing that starts a run: folder markers, standing files and output do not', async () => {
    const before = cloud.executions.size;
    for (const key of ['inbox/', 'inbox/north/', 'inbox/north_$folder$']) await cloud.store.put(key, '');
    for (const key of ['leagues/a.txt', 'results/a/inbox/b.txt']) await cloud.store.put(key, leagueCosting(1));
    await cloud.solve('inbox/nested', leagueCosting(1));

    expect(cloud.executions.size).toBe(before + 1);
  });
});

describe('a baseline named in Settings', () => {
  it("is that league's last schedule as it stood when the run began", async () => {
    await cloud.solve('season', leagueOfRounds(1));
    const published = await cloud.result('season');
    const islands = cloud.hold(({ handler }) => handler === 'island');
    await cloud.store.put('inbox/replan.txt', withSettings(knottyLeague(), { baseline: 'season', batch: 1 }));
    const { run } = await islands.reached;
    cloud.faults.clear();
    await cloud.store.put('inbox/season.txt', leagueCosting(1));
    await vi.waitUntil(async () => (await cloud.runsOf('season'))[0].penalty === 1, { timeout: 50_000, interval: 200 });
    islands.release();
    await cloud.idle();

    expect(await cloud.result('replan')).toMatchObject({ moved: [], assignments: published.assignments });
    expect(JSON.parse(await cloud.text(`runs/${run}/baseline`))).toEqual(published);
  });
});

describe('the schedule', () => {
  beforeEach(async () => {
    for (const key of await cloud.keys('leagues/')) await cloud.store.delete(`leagues/${key}`);
  });

  it('solves each standing file, starting an unchanged one from its last result', async () => {
    await cloud.store.put('leagues/weekly.txt', leagueOfRounds(1));
    await cloud.store.put('leagues/changing.txt', leagueCosting(1));
    await cloud.fireSchedule();
    await cloud.idle();
    const first = await cloud.result('weekly');

    await cloud.store.put('leagues/changing.txt', leagueCosting(9));
    const time = new Date();
    await cloud.fireSchedule(time);
    await cloud.fireSchedule(time);
    await cloud.idle();

    const [weekly, ...earlier] = await cloud.runsOf('weekly');
    expect(earlier).toHaveLength(1);
    expect(JSON.parse(await cloud.text(`runs/${weekly.id}/start`))).toEqual(first);
    expect(weekly.penalty).toBeLessThanOrEqual(first.penalty);
    const [changing] = await cloud.runsOf('changing');
    expect(await cloud.keys(`runs/${changing.id}/`)).not.toContain('start');
    expect((await cloud.result('changing')).penalty).toBe(9);
  });

  it('never publishes a worse result for an unchanged file', async () => {
    await cloud.store.put('leagues/steady.txt', withSettings(leagueCosting(4), { batch: 1 }));
    await cloud.fireSchedule();
    await cloud.idle();
    cloud.faults.onCall = ({ handler }) => (handler === 'island' ? 'kill' : undefined);
    await cloud.fireSchedule();
    await cloud.idle();

    expect((await cloud.runsOf('steady'))[0]).toMatchObject({ state: 'failed', status: 'unknown' });
    expect(await cloud.published('steady')).toMatch(/^Eval-value: 4\n/);
  });

  it('reaches every file past the first thousand keys', async () => {
    const keys = Array.from({ length: 1005 }, (_, at) => `leagues/many/${String(at).padStart(4, '0')}.txt`);
    for (const key of keys) await fetch(`${cloud.s3Endpoint}/${cloud.bucket}/${key}`, { method: 'PUT', body: 'x' });
    // Solving them all would only repeat other tests, so they are turned away at the trigger's door.
    const seen = new Set();
    cloud.faults.onCall = ({ handler, event }) => {
      if (handler !== 'trigger') return undefined;
      for (const { body } of event.Records) seen.add(JSON.parse(body).standing.key);
      return 'kill';
    };
    await cloud.fireSchedule();
    await vi.waitUntil(() => seen.size >= keys.length, { timeout: 50_000 });

    expect([...seen].sort()).toEqual(keys);
  });
});
