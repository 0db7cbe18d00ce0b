import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, describe, expect, it } from 'vitest';
import { initCommand, STARTER } from '../../lib/cli/init.ts';
import { solve } from '../../lib/index.ts';
import { CALGARY } from '../../lib/league/policy.ts';
import { withoutLines } from '../league/read/support.ts';
import { readLeagueText } from '../support/leagues.ts';
import { pitchplan } from './support.ts';

describe('pitchplan init', () => {
  let folder: string;
  beforeEach(() => {
    folder = mkdtempSync(join(tmpdir(), 'pitchplan-init-'));
  });
  afterEach(() => {
    rmSync(folder, { recursive: true });
  });

  it('writes a league that solves as it stands, without warnings', async () => {
    const path = join(folder, 'league.txt');
    expect((await pitchplan('init', path)).code).toBe(0);
    const result = await solve(readFileSync(path), { strict: true, generations: 1, threads: 1 });
    expect(result.assignments).toHaveLength(7);
  });

  it('never overwrites a file', async () => {
    const path = join(folder, 'mine.txt');
    writeFileSync(path, 'my work');
    await expect(initCommand(path)).rejects.toThrow('already exists');
    expect(readFileSync(path, 'utf8')).toBe('my work');
  });

  it("shows settings that work when switched on, and are Calgary's as it says", () => {
    const { league, settings } = readLeagueText(STARTER.replace(/^# (?=[a-z-]+ = )/gm, ''));
    expect(league.policy.patterns.every((pattern) => pattern.line)).toBe(true);
    expect(withoutLines(league.policy)).toEqual(CALGARY);
    expect(settings.seconds).toBe(30);
  });
});
