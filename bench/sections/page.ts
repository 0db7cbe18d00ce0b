import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { figure, median, startTable } from '../figures.ts';
import type { BenchLeague } from '../leagues.ts';
import { runCommand } from '../measure.ts';

const PAGE = pathToFileURL(join(import.meta.dirname, '..', '..', 'dist', 'pitchplan.html')).href;

/** From the press of the button to the plan on the screen, against the command's whole process. */
export async function timePage(clubs: readonly BenchLeague[], seeds: readonly number[]): Promise<void> {
  const printRow = startTable('The page against the command', ['Club', 'Page', 'Command', 'Ratio']);
  const browser = await chromium.launch({ executablePath: process.env.PITCHPLAN_CHROMIUM ?? '/usr/bin/chromium' });
  try {
    for (const { name, file, seconds } of clubs) {
      const times: [number[], number[]] = [[], []];
      for (const _ of seeds) {
        const page = await browser.newPage();
        await page.goto(PAGE);
        const chooser = page.waitForEvent('filechooser');
        await page.getByRole('button', { name: 'Your own file' }).click();
        await (await chooser).setFiles(file);
        await page.locator('.tabulator-cell').first().waitFor();
        times[0].push(await page.getByRole('button', { name: 'Make the plan' }).first().evaluate(timePlanning));
        await page.close();
        times[1].push(runCommand(file, [], seconds).wallSeconds);
      }
      const [inPage, byCommand] = times.map(median);
      printRow([name, figure(inPage, 2, ' s'), figure(byCommand, 2, ' s'), figure(inPage / byCommand, 1, '×')]);
    }
  } finally {
    await browser.close();
  }
}

/** It runs in the page, since Playwright looks for an element only every half second. */
async function timePlanning(button: HTMLElement): Promise<number> {
  const started = performance.now();
  button.click();
  while (!document.querySelector('[data-event]')) await new Promise(requestAnimationFrame);
  return (performance.now() - started) / 1000;
}
