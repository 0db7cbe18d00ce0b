import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, expect, test } from 'vitest';
import { render } from '../../lib/report/index.ts';
import { PLACES, reportOf } from '../report/sample.ts';
import { describeInBrowser, PHONE, sidewaysScroll } from './browser.ts';
import { SCRIPT } from './leagues.ts';

const CROWD = Array.from({ length: 9 }, (_, at) => [`Zed U9 DIV 0${at}`, 'MO, 18:00']);

describeInBrowser('the HTML export', (openPage) => {
  let folder: string;
  afterAll(() => folder && rmSync(folder, { recursive: true }));

  async function openExport(options = {}) {
    folder ??= mkdtempSync(join(tmpdir(), 'pitchplan-export-'));
    const file = join(folder, 'schedule.html');
    writeFileSync(
      file,
      await render('html', reportOf({ ...PLACES, ...Object.fromEntries(CROWD), [SCRIPT]: 'TU, 9:30' })),
    );
    const page = await openPage({ offline: true, ...options });
    await page.goto(pathToFileURL(file).href);
    return page;
  }

  const namesIn = async (page, selector) => [
    ...new Set(await page.locator(`${selector} .name:visible`).allTextContents()),
  ];

  test('draws slots in order of time with whole names', async () => {
    const page = await openExport();
    const box = (time) => page.locator('.slot', { hasText: time }).first().boundingBox();
    const [eight, game, ten, evening] = await Promise.all(
      ['8:00–9:00', '9:30–11:00', '10:00–11:00', '20:00–22:00'].map(box),
    );
    expect(eight.y + eight.height).toBeLessThanOrEqual(game.y);
    expect(ten.y + ten.height).toBeCloseTo(game.y + game.height, 0);
    expect(evening.y).toBeGreaterThan(ten.y);
    const isCut = (names) =>
      names.some((name) => name.scrollWidth > name.clientWidth && name.textContent.startsWith('CMSA'));
    expect(await page.locator('.slot .name').evaluateAll(isCut)).toBe(false);
    expect(game.x + game.width).toBeLessThanOrEqual(ten.x);
  });

  test("filters by division, with its tier's practices, and back again", async () => {
    const page = await openExport();
    const everyone = await namesIn(page, '.week');
    expect(everyone).toContain(SCRIPT);
    const { height } = await page.locator('.week').boundingBox();
    await page.getByLabel('Show').selectOption({ label: 'CMSA U10T1 DIV 02' });
    expect((await page.locator('.week').boundingBox()).height).toBeLessThan(height);
    const division = ['CMSA U10T1 DIV 02', 'CMSA U10T1 DIV 02 PRC 01', 'CMSA U10T1 PRC 01'];
    expect((await namesIn(page, '.week')).sort()).toEqual(division);
    expect(await namesIn(page, 'table')).toEqual(division);
    await page.getByLabel('Show').selectOption({ label: 'Everyone' });
    expect(await namesIn(page, '.week')).toEqual(everyone);
  });

  test('brings out a name that did not fit its slot, when asked or filtered for', async () => {
    const page = await openExport();
    expect(await namesIn(page, '.week')).not.toContain('Zed U9 DIV 08');
    await page.getByLabel('Show').selectOption({ label: 'Zed U9 DIV 08' });
    expect(await namesIn(page, '.week')).toEqual(['Zed U9 DIV 08']);
    await page.getByLabel('Show').selectOption({ label: 'Everyone' });
    await page.getByText('6 more').first().click();
    expect(await namesIn(page, '.week')).toContain('Zed U9 DIV 08');
  });

  test('fits a phone, and shows everyone there without scripts', async () => {
    const page = await openExport({ ...PHONE, javaScriptEnabled: false });
    expect(await sidewaysScroll(page)).toBe(0);
    expect(await page.getByLabel('Show').isVisible()).toBe(false);
    expect(await namesIn(page, 'table')).toHaveLength(17);
  });

  test('prints its whole week on the first sheet', async () => {
    const letterInsideMargins = { width: 725, height: 965 };
    const page = await openExport({ viewport: letterInsideMargins });
    await page.emulateMedia({ media: 'print' });
    const { x, y, width, height } = await page.locator('.day').last().boundingBox();
    expect(x + width).toBeLessThanOrEqual(letterInsideMargins.width + 1);
    expect(y + height).toBeLessThanOrEqual(letterInsideMargins.height);
  });
});
