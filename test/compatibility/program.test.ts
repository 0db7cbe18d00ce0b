// The tests in this folder use only the built package, so that they hold however the source is laid out.
import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { describe, expect, it } from 'vitest';

const PROGRAM = join(import.meta.dirname, 'program-0.1.ts');

describe('a program written against 0.1', () => {
  it('has not been edited', () => {
    expect(createHash('sha256').update(readFileSync(PROGRAM)).digest('hex')).toBe(
      '7a8a5e9fc7f94f16c28a96988e609ed147e9d995d0e5afa06a1be6326f09c343',
    );
  });

  it('still works', { timeout: 180_000 }, async ({ signal }) => {
    const { stdout } = await promisify(execFile)(process.execPath, [PROGRAM], { signal });
    expect(stdout).toContain('work as in 0.1');
  });
});
