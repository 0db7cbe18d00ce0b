import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { type LocalServer, startServer } from '../../lib/server/server.ts';
import { buildWeb } from '../../scripts/build-web.mjs';
import { SHORT_CLUB } from '../support/clubs.ts';
import {
  axeFaults,
  button,
  choose,
  describeInBrowser,
  download,
  drop,
  PHONE,
  sidewaysScroll,
  textOf,
} from './browser.ts';
import { CLUB, ELAN, FORMULA, largeLeague, SCRIPT } from './leagues.ts';

describeInBrowser('the page', (openPage) => {
  let folder: string;
  let server: LocalServer;
  let clubAddress: string;

  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), 'pitchplan-page-'));
    await buildWeb(join(folder, 'web'));
    server = await startServer({ folder: join(folder, 'bucket'), port: 0, webFolder: join(folder, 'web') });
    const headers = { 'content-type': 'application/octet-stream' };
    const { id } = await (await fetch(`${server.url}/runs?name=club`, { method: 'POST', headers, body: CLUB })).json();
    clubAddress = `#run=${id}`;
  });

  afterAll(async () => {
    await server?.close();
    if (folder) rmSync(folder, { recursive: true });
  });

  async function visit(address = '', options = {}) {
    const page = await openPage(options);
    await page.goto(`${server.url}/${address}`);
    await page.locator(address ? '.week' : '.drop').waitFor();
    return page;
  }

  test('turns a dropped file into its week, with every name as text', async () => {
    const page = await visit();
    await drop(page, CLUB);
    await page.locator('.week').waitFor();
    expect(await textOf(page, 'h1')).toBe('<img src=x onerror=alert(2)> Club');
    expect(await textOf(page, '.score')).toContain('Penalty 1 Lower bound 1 Best possible.');
    expect(await textOf(page, '.slot')).toBe(`8:00–9:00 1/1 ${SCRIPT}`);
    expect(await textOf(page, '.warnings')).toContain('Line 19:');
    await page.getByRole('link', { name: 'Start page' }).click();
    expect(await textOf(page, '.runs li')).toContain('dropped Penalty 1, best possible');
  });

  test('shows events with no association under Everyone', async () => {
    const page = await visit();
    await drop(page, 'Game slots:\nMO, 17:00, 2, 0\nGames:\nU10 DIV 01\nNORTH U10 DIV 01');
    await page.locator('.week').waitFor();
    expect(await textOf(page, '.slot')).toBe('17:00–18:00 2/2 NORTH U10 DIV 01 U10 DIV 01');
    expect(await page.getByLabel('Show').locator('option').allTextContents()).not.toContain('');
  });

  test('downloads the example under its name', async () => {
    const page = await visit();
    await page.getByText("For a city's league").click();
    const [file] = await Promise.all([page.waitForEvent('download'), page.getByText('Download the example').click()]);
    expect(file.suggestedFilename()).toBe('example.txt');
  });

  test('solves the example', async () => {
    const page = await visit();
    await page.getByText("For a city's league").click();
    await page.getByLabel('Seconds to search').fill('1');
    await button(page, 'Try the example').click();
    await page.locator('.week').waitFor();
    await button(page, 'List').click();
    expect(await page.locator('.timetable tbody tr').count()).toBeGreaterThan(100);
  });

  test('says where else an event could go and why not, and replans around a pin, all by keyboard', async () => {
    const page = await visit(clubAddress);
    const tabTo = async (target) => {
      for (let presses = 0; presses < 40; presses++) {
        await page.keyboard.press('Tab');
        if (await target.evaluate((element) => element === document.activeElement)) return;
      }
      throw new Error(`Tab never reaches ${target}`);
    };
    await tabTo(button(page, FORMULA));
    await page.keyboard.press('Enter');
    await page.getByRole('dialog').waitFor();
    await page.keyboard.press('Escape');
    await page.locator('dialog').waitFor({ state: 'detached' });
    await page.keyboard.press('Enter');
    await page.getByRole('dialog').waitFor();
    const sheet = await textOf(page, 'dialog');
    expect(sheet).toContain('It could move to Tue, Thu 9:30–11:00 penalty +20');
    expect(sheet).toMatch(/would have to move Mon, Wed, Fri 8:00–9:00 .*<script>/);
    expect(sheet).toMatch(/A rule forbids Tue, Thu 11:00–12:30 .*league meeting(?!.*Pin here)/);

    await tabTo(button(page, 'Pin here: Mon, Wed, Fri 8:00–9:00'));
    await page.keyboard.press('Enter');
    expect(await textOf(page, '.moves')).toContain('2 events moved');
    expect(await textOf(page, '.slot .name.moved.pinned')).toBe(FORMULA);

    await page.reload();
    await button(page, FORMULA).click();
    await page.getByRole('dialog').waitFor();
    expect(await textOf(page, 'dialog')).toMatch(
      /It is pinned here .* It could move to .*Tue, Thu 9:30–11:00 same penalty/,
    );
    await button(page, 'Unpin').click();
    await page.getByText('Nothing moved.').waitFor();
    expect(await page.locator('.pinned').count()).toBe(0);
  });

  test('drags an event to another slot, and mends a schedule made by hand', async () => {
    const page = await visit(clubAddress);
    expect(await axeFaults(page)).toEqual([]);
    await button(page, FORMULA).dragTo(page.locator('.slot.game', { hasText: '9:30' }).first(), { steps: 3 });
    expect(await textOf(page, '.moves')).toContain(`${FORMULA} MO, 9:00 TU, 9:30`);
    await drop(page, `${SCRIPT} : MO, 8:00\n${ELAN} : MO, 8:00`);
    await page.locator('.audit').waitFor();
    expect(await textOf(page, '.audit')).toMatch(/It has 3 faults/);
    await button(page, 'Replan with the fewest moves').click();
    await page.getByText(`Added: ${FORMULA}`).waitFor();
  });

  test('replans with a changed file, moving only what it must', async () => {
    const page = await visit(clubAddress);
    await button(page, 'Replan').click();
    await choose(page, 'Choose the changed file', `${CLUB}Unwanted:\n${ELAN}, TU, 9:30\n`);
    expect(await textOf(page, '.moves')).toContain(
      `1 event moved, the fewest possible. Event From To ${ELAN} TU, 9:30 MO, 9:00`,
    );
    await page.getByRole('link', { name: 'Schedule before' }).click();
    await page.getByText('Best possible.', { exact: true }).waitFor();
    expect(new URL(page.url()).hash).toBe(clubAddress);
  });

  test('downloads every export, for the division that it shows', async () => {
    const page = await visit(clubAddress, { timezoneId: 'Europe/Paris' });
    await page.getByLabel('Show').selectOption(ELAN);
    await button(page, 'Download').click();
    expect((await download(page, 'Spreadsheet')).split('\r\n')).toEqual([
      '\ufeffEvent,Kind,Slot,Days,Start,End',
      `${ELAN},Game,TU,"Tue, Thu",9:30,11:00`,
      'Élan U10 PRC 01,Practice,FR,Fri,18:00,20:00',
      '',
    ]);
    expect(await download(page, 'Web page')).toContain(`Club: ${ELAN}</title>`);
    expect(await download(page, 'Text schedule')).toMatch(/^Eval-value: 1\n/);
    expect(JSON.parse(await download(page, 'JSON'))).toMatchObject({ status: 'optimal', penalty: 1 });
    expect(await download(page, 'League file')).toBe(CLUB);

    await button(page, 'Calendar').click();
    expect(await textOf(page, '[role=alert]')).toBe("Give the season's first and last day.");
    await page.getByLabel('First day').fill('2027-05-03');
    await page.getByLabel('Last day').fill('2027-05-07');
    expect(await download(page, 'Calendar')).toContain('DTSTART;TZID=Europe/Paris:20270504T093000');
    await page.getByLabel('Dates off').fill('soon');
    await button(page, 'Calendar').click();
    expect(await textOf(page, '[role=alert]')).toMatch(/^dates-off takes dates[^.]*"soon"\.$/);
    await page.getByLabel('Dates off').fill('2026-05-04');
    await download(page, 'Calendar');
    expect(await textOf(page, '[role=alert]')).toContain('2026-05-04, outside the season');
    await page.getByLabel('Dates off').fill('2027-05-03..2027-05-04');
    await page.getByRole('dialog').getByRole('combobox').first().selectOption(FORMULA);
    expect((await download(page, 'Dated spreadsheet')).match(/^'=1\+1.*?\d{4}/gm)).toEqual([
      `'${FORMULA},05/05/2027`,
      `'${FORMULA},05/07/2027`,
    ]);
  });

  test("marks a faulty file's own lines, and takes a corrected one", async () => {
    const page = await visit();
    await choose(
      page,
      'Your own file',
      CLUB.replace('MO, 9:00, 2', 'WE, 9:00, 2').replace('FR, 18:00, 2', 'FR, 18:00, <b>'),
    );
    expect(await textOf(page, '.marked')).toMatch(/^4 WE, 9:00, 2, 0 .*MO/);
    expect(await page.locator('mark').allTextContents()).toEqual(['WE, 9:00, 2, 0', 'FR, 18:00, <b>, 0']);
    await choose(page, 'Choose a corrected file', '%PDF-1.7', 'league.pdf');
    await page.getByText('This file is a PDF').waitFor();
    await drop(page, CLUB);
    expect(await textOf(page, '.score')).toContain('Penalty 1');
  });

  test('marks the lines that make a league impossible, and no others', async () => {
    const page = await visit();
    const pins = [SCRIPT, FORMULA].map((event) => `${event}, MO, 9:00`);
    await drop(page, `${CLUB}Partial assignments:\n${pins.join('\n')}\n${ELAN}, TU, 9:30\n`);
    expect(await textOf(page, '.failure')).toMatch(/^No valid schedule exists\..*would lift this conflict/);
    const marked = await page.locator('mark').allTextContents();
    expect(marked).toEqual(expect.arrayContaining(pins));
    expect(marked.join()).not.toContain(ELAN);
  });

  test('shows a large search as it goes, stops it early, and finds one event among 2,000', async () => {
    const page = await visit();
    await page.getByText("For a city's league").click();
    await page.getByLabel('Seconds to search').fill('600');
    await drop(page, largeLeague());
    const chart = await page.locator('.chart svg').getAttribute('aria-label');
    const seen = Number(/to (\d+)\./.exec(chart)[1]);
    await button(page, 'Stop and keep the best').click();
    await page.locator('.week').waitFor();
    expect(await textOf(page, '.notice')).toContain('stopped early');
    expect(Number(await textOf(page, '.score dd'))).toBeLessThanOrEqual(seen);
    await page.locator('.slot summary').first().click();
    await page.locator('.slot details[open] .name').first().waitFor();
    await button(page, 'List').click();
    await button(page, 'Show all 2,000 events').waitFor();
    await page.getByLabel('Find').fill('club199 div 19');
    await page.getByText('1 of 2,000 events').waitFor();
    await button(page, 'CLUB199 U10 DIV 19').click();
    await page.getByRole('dialog').waitFor();
    expect(await page.locator('li.choice').count()).toBe(11);
  });

  test('fits a phone, with its days one under another', async () => {
    const page = await visit(clubAddress, PHONE);
    const [monday, tuesday] = await Promise.all([0, 1].map((day) => page.locator('.day').nth(day).boundingBox()));
    expect(tuesday.y).toBeGreaterThanOrEqual(monday.y + monday.height);
    expect(await sidewaysScroll(page)).toBe(0);
    expect(await axeFaults(page)).toEqual([]);
    await page.getByLabel('Show').selectOption(SCRIPT);
    expect(await page.locator('.slot:visible .when').allTextContents()).toEqual(['8:00–9:00', '8:00–9:00']);
    await button(page, SCRIPT).tap();
    await page.getByRole('dialog').waitFor();
    expect(await page.locator('dialog').evaluate((sheet) => sheet.scrollWidth - sheet.clientWidth)).toBe(0);
  });

  test('offers a longer search when time ran out', async () => {
    const page = await openPage();
    // No league is sure to outlast a search, so the answer is the test's own.
    const json = {
      formatVersion: 1,
      status: 'unknown',
      blockers: { events: [{ event: ELAN, line: 12, count: 3 }], rules: [] },
    };
    await page.route('**/result', (route) => route.fulfill({ json }), { times: 1 });
    await page.goto(`${server.url}/${clubAddress}`);
    expect(await textOf(page, '.failure')).toContain('a schedule may still exist');
    expect(await textOf(page, 'mark')).toBe(ELAN);
    const [request] = await Promise.all([
      page.waitForRequest('**/runs?*'),
      button(page, 'Search for 60 seconds').click(),
    ]);
    expect(new URL(request.url()).search).toBe('?name=club&seconds=60');
    await page.locator('.week').waitFor();
  });

  test('says when a run is unknown or the server is away, and carries on when it is back', async () => {
    const page = await openPage();
    await page.goto(`${server.url}/#run=${'0'.repeat(24)}`);
    expect(await textOf(page, '[role=alert]')).toMatch(/no run/i);
    await page.context().setOffline(true);
    await page.evaluate((address) => location.assign(address), clubAddress);
    await page.getByText('The server does not answer').waitFor();
    await page.context().setOffline(false);
    await page.locator('.week').waitFor();
    expect(await page.getByRole('alert').count()).toBe(0);
  });

  test("shows a club's week, with what is left out first", async () => {
    const page = await openPage();
    await page.goto(server.url);
    await drop(page, SHORT_CLUB);
    await button(page, 'Make the plan').click();
    await page.locator('.block').first().waitFor();
    expect(await textOf(page, 'main')).toMatch(/1 session is left out.*Tuesday Turf.*Otters/);
  });
});
