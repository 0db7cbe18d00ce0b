import { describe, expect, it } from 'vitest';
import { judge } from '../../support/leagues.ts';
import { placed } from './placed.ts';

// Primes, so that a charge shows which weights went into it.
const WEIGHTS = [2, 3, 5, 7, 11, 13, 17, 19] as const;

function breakdown(...args: Parameters<typeof placed>) {
  const { league, schedule } = placed(...args);
  return judge(league, schedule, WEIGHTS).breakdown;
}

describe('minimum', () => {
  it('charges each missing game and practice at its own rate', () => {
    const events = { 'A U8 DIV 1': 'MO, 8:00', 'B U8 PRC 1': 'MO, 8:00', 'B U8 PRC 2': 'MO, 8:00' };
    expect(breakdown(events, '', { min: 3 }).minimum).toBe(2 * (2 * 11) + 2 * 13);
    expect(breakdown(events, '', { min: 1 }).minimum).toBe(0);
  });
});

describe('preference', () => {
  it('charges every line whose event is elsewhere, repeats included', () => {
    const wishes = 'Preferences:\nMO, 8:00, A U8 DIV 1, 100\nMO, 9:00, A U8 DIV 1, 4\nMO, 9:00, A U8 DIV 1, 4';
    expect(breakdown({ 'A U8 DIV 1': 'MO, 8:00', 'B U8 DIV 1': 'MO, 9:00' }, wishes).preference).toBe(3 * 8);
  });
});

describe('pair', () => {
  it.each([
    ['MO, 8:00', 0],
    ['FR, 8:00', 5 * 17],
    ['MO, 8:30', 5 * 17],
  ])('goes by written day and start: a game at MO 8:00 and a practice at %s', (slot, cost) => {
    expect(breakdown({ 'A U8 DIV 1': 'MO, 8:00', 'B U8 PRC 1': slot }, 'Pair:\nA U8 DIV 1, B U8 PRC 1').pair).toBe(
      cost,
    );
  });
});

describe('section', () => {
  const at = 'MO, 8:00';
  it('charges each two games of a tier in one slot', () => {
    const tier = { 'A U8 DIV 1': at, 'A U8 DIV 2': at, 'A U8 DIV 3': at, 'A U8 DIV 4': at, 'A U8 DIV 5': 'MO, 8:30' };
    expect(breakdown(tier).section).toBe(6 * 7 * 19);
  });
  it('leaves out other tiers and practices', () => {
    const events = { 'A U8 DIV 1': at, 'A U8T2 DIV 2': at, 'B U8 DIV 2': at, 'C U8 PRC 1': at, 'C U8 PRC 2': at };
    expect(breakdown(events).section).toBe(0);
  });
});
