import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { type Browser, type BrowserContextOptions, chromium, type Page } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, onTestFinished } from 'vitest';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];
const MISSING = 'No chromium was found on PATH or in PITCHPLAN_CHROMIUM';

const executablePath =
  process.env.PITCHPLAN_CHROMIUM ||
  (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => NAMES.map((name) => join(folder, name)))
    .find(existsSync);

export type OpenPage = (options?: BrowserContextOptions) => Promise<Page>;

/** A suite that needs a real browser. With none it is skipped with a note, except in CI, where it fails. */
export function describeInBrowser(name: string, suite: (openPage: OpenPage) => void): void {
  if (!executablePath && !process.env.CI) {
    process.stderr.write(`${MISSING}, so the tests of "${name}" are skipped.\n`);
    describe.skip(name, () => suite(() => Promise.reject(new Error(MISSING))));
    return;
  }
  describe(name, () => {
    let browser: Browser;
    beforeAll(async () => {
      if (!executablePath) throw new Error(`${MISSING}, and CI may not skip the browser tests.`);
      browser = await chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
    });
    afterAll(() => browser?.close());
    suite((options) => watchedPage(browser, options));
  });
}

/** A page that fails its test if it throws, opens an alert, breaks its security policy or reaches past this machine. */
async function watchedPage(browser: Browser, options?: BrowserContextOptions): Promise<Page> {
  const page = await browser.newPage({ viewport: { width: 1280, height: 900 }, ...options });
  const faults: string[] = [];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('dialog', (dialog) => {
    faults.push(`alert: ${dialog.message()}`);
    return dialog.dismiss();
  });
  page.on('console', (message) => message.text().includes('Content Security Policy') && faults.push(message.text()));
  page.on('request', (request) => {
    if (!/^(blob:)?http:\/\/127\.0\.0\.1:|^file:|^data:/.test(request.url())) faults.push(request.url());
  });
  onTestFinished(async () => {
    await page.close();
    expect(faults).toEqual([]);
  });
  return page;
}

/** How far the page scrolls sideways, in pixels. */
export function sidewaysScroll(page: Page): Promise<number> {
  return page.evaluate(() => document.documentElement.scrollWidth - document.documentElement.clientWidth);
}

export const PHONE = { viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true };
