import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { solve } from '../../lib/index.ts';

describe('the example', () => {
  it.each([
    ['city', 176],
    ['weekend', 30],
  ])('%s has a schedule for its %i events, and no warnings', async (name, events) => {
    const file = readFileSync(new URL(`../../examples/${name}.txt`, import.meta.url));
    const result = await solve(file, { strict: true, generations: 1, threads: 1 });
    expect(result.errors).toBeUndefined();
    expect(result.warnings).toBeUndefined();
    expect(result.assignments).toHaveLength(events);
  });
});
