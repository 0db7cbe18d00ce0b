import { expect, test } from 'vitest';
import { excerptOf } from '../../lib/web/excerpt.ts';
import { INFEASIBLE } from '../report/sample.ts';

const invalid = (...errors) => ({ formatVersion: 1, status: 'invalid', errors });
const marked = (excerpt) =>
  Object.fromEntries(excerpt.flatMap(({ line, reasons }) => (reasons ? [[line, reasons]] : [])));

test('shows two lines around each fault, and where lines are left out', () => {
  const excerpt = excerptOf(
    invalid({ line: 1, message: 'a' }, { line: 9, message: 'b' }, { line: 9, message: 'c' }),
    10,
  );
  expect(excerpt.map(({ line, afterGap }) => (afterGap ? `…${line}` : line)).join(' ')).toBe('1 2 3 …7 8 9 10');
  expect(marked(excerpt)).toEqual({ 1: ['a'], 9: ['b', 'c'] });
});

test('keeps a fault that lies past the last line', () => {
  expect(marked(excerptOf(invalid({ line: 4, message: 'No events.' }), 3))).toEqual({ 3: ['No events.'] });
});

test("marks every line of a conflict, and says each fact once, under the fact's last line", () => {
  expect(marked(excerptOf(INFEASIBLE, 10))).toEqual({ 2: [], 4: [], 5: ['Senior games may not overlap'] });
});

test('stays short for a conflict among thousands', () => {
  const lines = Array.from({ length: 20_000 }, (_, at) => at + 1);
  const conflict = { ...INFEASIBLE.conflict, lines, facts: [{ message: 'Too many', lines }] };
  expect(excerptOf({ ...INFEASIBLE, conflict }, lines.length)).toHaveLength(42);
});
