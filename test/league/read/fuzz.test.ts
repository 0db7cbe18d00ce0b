import { readFileSync } from 'node:fs';
import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readSchedule } from '../../../lib/league/read/schedule.ts';
import { leagueLines, leagueOf, readLeague, readLeagueText } from '../../support/leagues.ts';
import { writeLeague } from '../../support/write-league.ts';
import { CLEAN, withoutLines } from './support.ts';

const WEEKEND = readFileSync(new URL('../../../examples/weekend.txt', import.meta.url), 'utf8');
const SCRAPS = [
  ...',;:"#=-.09 \t\n\r\x1b\u00a0\u200b\u0301ßİ𝒜',
  '//',
  '""',
  ' DIV ',
  ' PRC ',
  'Games:',
  'none',
  '\nDay,Time,Max,Team\n',
  ',Notes',
  ' PM',
  'default',
];

/** A sound file after a few slips of the hand, which reach far deeper into the reader than random bytes do. */
const mangled = fc
  .tuple(
    fc.constantFrom(CLEAN, WEEKEND),
    fc.array(fc.tuple(fc.nat(), fc.nat(3), fc.constantFrom('', ...SCRAPS)), { minLength: 1, maxLength: 4 }),
  )
  .map(([text, edits]) =>
    edits.reduce((file, [place, cut, scrap]) => {
      const at = place % file.length;
      return file.slice(0, at) + scrap + file.slice(at + cut);
    }, text),
  );

const word = fc
  .array(fc.constantFrom(...'AbÉß7 ,;:"\'=<&-#/'), { minLength: 1, maxLength: 6 })
  .map((parts) => parts.join(''));
const cell = (text) => `"${text.replaceAll('"', '""')}"`;

/** Leagues whose names are full of the characters that the format itself uses. */
const awkward = fc.tuple(word, word, word, word).map(([name, first, second, purpose]) => {
  const [game, practice] = [cell(`${first} U9 DIV 1`), cell(`${second} U9 PRC 1`)];
  return `${cell(`Name: ${name}`)}
    Settings:\n${cell(`blocked-time = Sun, 8:00-9:00, games, ${purpose}`)}\n${cell(`only = ${first}x`)}
    Game slots:\nMO, 8:00, 1, 0\nGames:\n${game}\nPractices:\n${practice}
    Pair:\n${game}, ${practice}\nUnwanted:\n${game}, MO, 8:00\nPreferences:\nMO, 8:00, ${game}, 4`;
});

async function expectLeagueOrLocatedError(input) {
  const { league, errors, warnings } = await readLeague(input);
  const lineCount = (await leagueLines(input)).lines.length;
  expect(league === undefined).toBe(errors.length > 0);
  for (const { line, message, text = '' } of [...errors, ...warnings]) {
    // Only a fault of the file as a whole, which leaves no lines to speak of, may lack one.
    if (lineCount > 0) expect(line >= 1 && line <= lineCount).toBe(true);
    expect(message + text).toMatch(/^\P{Cc}+$/u);
  }
}

function expectRoundTrip(text) {
  const { league, settings } = readLeagueText(text);
  fc.pre(league !== undefined);
  const again = readLeagueText(writeLeague(league, settings));
  expect(withoutLines([again.errors, again.league, again.settings])).toEqual(withoutLines([[], league, settings]));
}

const RUNS = { seed: 20270503, numRuns: 500 };

describe('the reader', () => {
  it('gives a league or a located error for any bytes', async () => {
    const opening = fc.constantFrom('', 'Games:\n', 'Settings:\n', 'Game slots:\n', 'PK\x03\x04', '\xff\xfe');
    const bytes = fc.tuple(opening, fc.uint8Array({ maxLength: 200 }));
    await fc.assert(
      fc.asyncProperty(bytes, ([start, rest]) =>
        expectLeagueOrLocatedError(Buffer.concat([Buffer.from(start, 'latin1'), rest])),
      ),
      RUNS,
    );
  });

  it('gives a league or a located error for any mangled file', async () => {
    await fc.assert(fc.asyncProperty(mangled, expectLeagueOrLocatedError), RUNS);
  });

  it('gives entries or an error for any schedule', async () => {
    const league = leagueOf(CLEAN);
    const anything = fc.oneof(fc.uint8Array(), fc.json(), mangled);
    await fc.assert(
      fc.property(anything, (input) => {
        const { entries, errors } = readSchedule(league, input);
        expect(entries.length + errors.length).toBeGreaterThan(0);
      }),
      RUNS,
    );
  });
});

describe('writing a league and reading it back', () => {
  it('changes nothing in a mangled file that could be read', async () => {
    await fc.assert(fc.property(mangled, expectRoundTrip), RUNS);
  });

  it('changes nothing in awkward names', async () => {
    await fc.assert(fc.property(awkward, expectRoundTrip), RUNS);
  });
});
