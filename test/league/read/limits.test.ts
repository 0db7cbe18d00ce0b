import { describe, expect, it } from 'vitest';
import { LIMITS, TOO_LARGE } from '../../../lib/input/limits.ts';
import { formatTime } from '../../../lib/model/time.ts';
import { readLeague, readLeagueText } from '../../support/leagues.ts';
import { BASE, located, withBase } from './support.ts';

const lines = (count, write) => Array.from({ length: count }, (_, index) => `${write(index)}\n`).join('');
const games = (count) => `Games:\n${lines(count, (index) => `AB U9 DIV ${index + 1}`)}`;
const slots = (count) => `Game slots:\n${lines(count, (index) => `MO, ${formatTime(index)}, 1, 0`)}`;

describe('the limits', () => {
  it('let in a league with the most events, and refuse the next on its line', () => {
    expect(readLeagueText(games(LIMITS.events)).league.events).toHaveLength(60_000);
    expect(located(readLeagueText(games(LIMITS.events + 1)).errors)).toEqual([
      '60002: The league has more than the limit of 60,000 events.',
    ]);
  });

  it('let in a league with the most slots, and refuse the next on its line', () => {
    expect(readLeagueText(slots(LIMITS.slots) + games(1)).league.slots).toHaveLength(1000);
    expect(located(readLeagueText(slots(LIMITS.slots + 1) + games(1)).errors)).toEqual([
      '1002: The league has more than the limit of 1,000 slots.',
    ]);
  });

  it('bound events times slots', () => {
    expect(readLeagueText(slots(1000) + games(8000)).errors).toEqual([]);
    expect(readLeagueText(slots(1000) + games(8001)).errors[0].message).toContain('the limit of 8,000,000');
  });

  it('refuse too many bytes, lines, headings or settings', async () => {
    expect((await readLeague(new Uint8Array(LIMITS.bytes + 1))).errors).toEqual([{ message: TOO_LARGE }]);
    expect(withBase('\n'.repeat(LIMITS.lines)).errors[0].message).toContain('3,000,000 lines');
    expect(withBase('Pair:\n'.repeat(LIMITS.headings)).errors[0].message).toContain('100,000 headings');
    expect(withBase(`Settings:\n${'seed = 1\n'.repeat(1001)}`).errors[0].message).toContain('1,000 settings');
  });

  it('refuse a long line, a long name and a large number, and read on', () => {
    const { errors } = withBase(
      `${'x'.repeat(10_001)}\n${'A'.repeat(200)} U9 PRC 1\nGame slots:\nMO, 9:00, 1000000001, 0\nTU, 9:00, 1000000000, 0`,
    );
    expect(located(errors)).toEqual([
      expect.stringMatching(/^10: .*limit of 10,000 characters/),
      expect.stringMatching(/^11: .*limit of 200 characters/),
      expect.stringMatching(/^13: The maximum must be from 0 to 1,000,000,000/),
    ]);
  });
});

describe('a flood of faults', () => {
  it('is summarised without hiding a fault of another kind', () => {
    const { errors } = withBase(`Game slots:\n${'WE, 9:00, 1, 0\n'.repeat(1000)}MO, 9:00, x, 0`);
    expect(located(errors.slice(49))).toEqual([
      expect.stringMatching(/^60: No game slot starts on WE/),
      '1011: The maximum must be a whole number, not "x".',
      '61: 950 more lines with a day that starts no slot, from here to line 1010.',
    ]);
  });

  it('of warnings is summarised too, and the league is still read', () => {
    const { league, warnings } = withBase(`Pair:\n${lines(1000, (index) => `AB U10 DIV 01, AB U${index} DIV 2`)}`);
    expect(league.pairs).toEqual([]);
    expect(warnings).toHaveLength(51);
    expect(warnings[50].message).toMatch(/^950 more lines with an unknown event/);
  });

  it('ends the reading at last', () => {
    const { errors } = readLeagueText(BASE + 'x\n'.repeat(150_000));
    expect(errors.at(-1)).toMatchObject({ line: 100_010, message: 'Reading stopped here, after 100,000 faults.' });
  });
});
