import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { meetingsOf } from '../support/calendars.ts';
import { SHORT_CLUB } from '../support/clubs.ts';
import { pitchplan, scratchFolder } from './support.ts';

function files(plans) {
  const folder = scratchFolder();
  const path = (name) => join(folder, name);
  writeFileSync(path('club.txt'), SHORT_CLUB);
  for (const [name, hours] of Object.entries(plans))
    writeFileSync(path(name), `Team, Day, Time, Field\nOtters, Tue, ${hours}, Turf`);
  return path;
}

it('writes a plan made by hand, with the times of its baseline before the change', async () => {
  const path = files({ old: '19:00-20:00', new: '20:00-21:00' });
  const flags = ['--season', '2027-05-24..2027-06-02', '--time-zone', 'Europe/Oslo', '--changes-from', '1 June 2027'];
  const { code, stderr } = await pitchplan(
    'export',
    path('club.txt'),
    path('new'),
    '--baseline',
    path('old'),
    ...flags,
    '-o',
    path('a.ics'),
  );
  expect([code, stderr]).toEqual([0, expect.stringMatching(/^2 sessions are left out/)]);
  expect(meetingsOf(readFileSync(path('a.ics'), 'utf8'))).toEqual(['05-25 19:00-20:00 Turf', '06-01 20:00-21:00 Turf']);
});

it.each([
  ['a broken plan', 'broken', ['-o', 'a.xlsx'], 1, /Turf.*not exported/s],
  ['a site with no season', 'sound', ['-o', 'a.zip'], 2, /"season"/],
  ['an unknown team', 'sound', ['--only', 'Oters', '-o', 'a.html'], 2, /Did you mean Otters/],
])('refuses %s, and writes nothing', async (_, plan, flags, exitCode, message) => {
  const path = files({ broken: '18:00-19:00', sound: '19:00-20:00' });
  const output = path(flags.at(-1));
  const { code, stderr } = await pitchplan('export', path('club.txt'), path(plan), ...flags.slice(0, -1), output);
  expect([code, stderr, existsSync(output)]).toEqual([exitCode, expect.stringMatching(message), false]);
});
