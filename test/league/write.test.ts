import { describe, expect, it } from 'vitest';
import { leagueOf, readLeagueText } from '../support/leagues.ts';
import { writeLeague } from '../support/write-league.ts';
import { CLEAN } from './read/support.ts';

describe('a written league', () => {
  it("is the clean file, less any setting that repeats Calgary's", () => {
    const { league, settings } = readLeagueText(CLEAN);
    expect(writeLeague(league, settings)).toBe(CLEAN.replace(/blocked-time.*\n/, ''));
  });

  it('lists a showcase only where the policy would not add it', () => {
    const written = writeLeague(leagueOf('Games:\nCMSA U12T1 DIV 01\nCMSA U12T1S\nCMSA U13T1S'));
    expect(written).toContain('Games:\nCMSA U12T1 DIV 01\n\nPractices:\nCMSA U13T1S\n\n');
  });

  it.each([
    'evening-divisions = none\nsenior-ages = none\nblocked-time = none\nshowcase = none',
    'game-pattern = Sat Sun, 75 minutes\ngame-pattern = Sat, 90 minutes, SA2\npractice-pattern = none',
    'evening-starts = 17:30\nevening-divisions = 07 08\nsenior-ages = U9\nsenior-ages = U14 U16',
    'blocked-time = Mon Fri, 21:00-24:00, both, lights out\nshowcase = AB U9, MO, 9:00, game, Cup final',
  ])('states the rules %j', (rules) => {
    expect(writeLeague(leagueOf(`Settings:\n${rules}\nGames:\nAB U9 DIV 1`))).toContain(`Settings:\n${rules}\n\n`);
  });
});
