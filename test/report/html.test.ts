// How the page looks and filters is tested in a browser, in test/web/export.test.ts.
import { expect, test } from 'vitest';
import { render } from '../../lib/report/index.ts';
import { DEFAULT_OPTIONS } from '../../lib/run/options.ts';
import { INFEASIBLE, PLACES, reportOf, SLOTS } from './sample.ts';

const wordsOf = (html) => html.replace(/<(style|script)[\s\S]*?<\/\1>|<[^>]+>/g, ' ').replace(/\s+/g, ' ');

test('itemises the penalty beside its bound, with the warnings and what moved', async () => {
  const result = {
    lowerBound: 7,
    moved: [{ event: 'CMSA U10T2 DIV 01', from: 'MO, 18:00', to: 'TU, 9:30' }],
    warnings: [{ line: 3, message: 'Listed twice.' }],
  };
  const tail = 'Preferences:\nMO, 18:00, CMSA U10T2 DIV 01, 7';
  const words = wordsOf(await render('html', reportOf(PLACES, { tail, result })));
  expect(words).toContain('Penalty 8 Lower bound 7 At most 14.3% above the best possible.');
  expect(words).toMatch(/Unmet preferences 1 item 7 Cost For 7 CMSA U10T2 DIV 01 prefers .* \(line 21\)/);
  expect(words).toContain('1 event moved. Event From To CMSA U10T2 DIV 01 MO, 18:00 TU, 9:30');
  expect(words).toContain('1 warning Line 3: Listed twice.');
  expect(words).toContain('10:00–11:00 1 short 1/3');
});

test('tells families the season and its dates off', async () => {
  const season = { first: '2027-05-03', last: '2027-08-27' };
  const datesOff = [{ first: '2027-05-24', last: '2027-05-24' }];
  const words = wordsOf(await render('html', reportOf(PLACES, { options: { season, datesOff } })));
  expect(words).toContain('4 games and 3 practices, 2027-05-03 to 2027-08-27, except 2027-05-24');
});

test('sums the cheapest items of a very long list, so that the parts still add up', async () => {
  const tail = `Preferences:\n${'MO, 18:00, CMSA U10T2 DIV 01, 2\n'.repeat(1020)}`;
  const words = wordsOf(await render('html', reportOf(PLACES, { tail })));
  expect(words).toContain('Unmet preferences 1,020 items 2040');
  expect(words).toContain('40 20 cheaper items');
});

test('keeps names as text, and refers to nothing outside itself', async () => {
  const head = `Name: </title><img src=x>${SLOTS}`;
  const html = await render('html', reportOf({ '<script>alert(1)</script> U9 DIV 01': 'MO, 18:00' }, { head }));
  expect(html.match(/<script|<img|<link|url\(|https?:/g)).toEqual(['<script']);
  expect(html).toContain('&lt;script>alert(1)&lt;/script> U9 DIV 01');
});

test('for one audience names no one else, but still shows how full the slots are', async () => {
  const moved = [{ event: 'CMSA U10T2 DIV 01', from: 'MO, 18:00', to: 'TU, 9:30' }];
  const words = wordsOf(await render('html', reportOf(PLACES, { options: { only: 'Élan' }, result: { moved } })));
  expect(words).toContain('18:00–19:00 2/3 Élan U10T1 DIV 01');
  expect(words).not.toContain('CMSA');
});

test('gives the reason when there is no schedule', async () => {
  const html = await render('html', { result: INFEASIBLE, options: DEFAULT_OPTIONS });
  expect(wordsOf(html)).toContain('No valid schedule exists. =1+1 U15 DIV 01 and &lt;b> U15 DIV 02');
  expect(wordsOf(html)).toContain('Senior games may not overlap (lines 4 and 5)');
});
