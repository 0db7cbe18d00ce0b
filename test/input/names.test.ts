import { describe, expect, it } from 'vitest';
import { nameKey, nearestName } from '../../lib/input/names.ts';
import { findEvent } from '../../lib/league/league.ts';
import { leagueOf } from '../support/leagues.ts';

describe('names', () => {
  it.each([
    [' ab\u00a0 u9\t', 'AB U9'],
    ['Été', 'E\u0301TE\u0301'],
    ['Straße', 'STRAẞE'],
    ['ＡＢ', 'ab'],
    ['St John’s–East', "st john's-east"],
    ['A\u200bB', 'AB'],
  ])('%j and %j are one', (a, b) => {
    expect(nameKey(a)).toBe(nameKey(b));
  });

  it('differ by an accent', () => {
    expect(nameKey('Côte')).not.toBe(nameKey('Cote'));
  });

  it('have a nearest only when one is close', () => {
    expect(nearestName('ISLNADS', ['seconds', 'islands', 'seed'])).toBe('islands');
    expect(nearestName('colour', ['seconds', 'islands', 'seed'])).toBeUndefined();
  });

  it('find their event in any spelling', () => {
    const league = leagueOf('Games:\nAB U9 DIV 1\nÉté U9 DIV 1');
    expect(findEvent(league, 'ÉTÉ  u9 div 1').index).toBe(1);
    expect(findEvent(league, 'AB U9 DIV 2')).toBeUndefined();
  });
});
