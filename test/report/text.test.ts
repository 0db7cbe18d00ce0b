import { describe, expect, test } from 'vitest';
import { citeLines } from '../../lib/input/diagnostics.ts';
import { renderJson } from '../../lib/report/result.ts';
import {
  describeDiagnostics,
  describeMoves,
  describeOutcome,
  describeQuality,
  renderText,
} from '../../lib/report/text.ts';
import { INFEASIBLE, reportOf } from './sample.ts';

const warnings = [{ line: 7, message: 'No such event.', text: 'A, B' }];
const { result } = reportOf(
  { 'CMSA U13T3 DIV 01': 'MO, 18:00', 'CMSA U13T3 DIV 01 PRC 01': 'TU, 10:00' },
  { result: { warnings } },
);

describe('the text form', () => {
  test('of a schedule is its value and its aligned events, and nothing else', () => {
    expect(renderText(result)).toBe(
      'Eval-value: 2\nCMSA U13T3 DIV 01        : MO, 18:00\nCMSA U13T3 DIV 01 PRC 01 : TU, 10:00\n',
    );
  });

  test('is not widened for everyone by one very long name', () => {
    const assignments = ['A', 'B'.repeat(100)].map((event) => ({ event, day: 'MO', time: '8:00' }));
    expect(renderText({ ...result, assignments })).toContain('\nA : MO, 8:00\n');
  });

  test('lines up a name whose accent is stored apart from its letter', () => {
    const assignments = ['E\u0301t', 'Ab'].map((event) => ({ event, day: 'MO', time: '8:00' }));
    expect(renderText({ ...result, assignments })).toContain('E\u0301t : MO, 8:00\nAb : MO, 8:00\n');
  });

  test('of an impossible league gives the facts with their lines, and the remedies', () => {
    expect(renderText(INFEASIBLE).split('\n')).toEqual([
      'No valid schedule exists.',
      INFEASIBLE.conflict.summary,
      '',
      'These cannot all hold:',
      '  - Senior games may not overlap (lines 4 and 5)',
      '  - There is one game time',
      '',
      'Any one of these changes would lift this conflict:',
      '  - Add a game time',
      '',
    ]);
  });

  test('says when a conflict may not be minimal', () => {
    const conflict = { ...INFEASIBLE.conflict, smallest: false };
    expect(renderText({ ...INFEASIBLE, conflict })).toContain('Time ran out before this conflict was made minimal');
  });

  test('ends with the other conflicts that are known', () => {
    const conflict = { ...INFEASIBLE.conflict, others: ['Too few places.'] };
    expect(renderText({ ...INFEASIBLE, conflict })).toMatch(/\nAlso impossible:\n {2}- Too few places\.\n$/);
  });

  test('never says that none exists when time ran out, and lists what blocked', () => {
    const blockers = { events: [{ event: 'A DIV 01', line: 9, count: 40 }], rules: [{ rule: 'capacity', count: 1 }] };
    const text = renderText({ formatVersion: 1, status: 'unknown', blockers });
    expect(text).toMatch(/^No valid schedule found\.\n/);
    expect(text).toContain('  - A DIV 01 (line 9), blocked 40 times\n');
    expect(text).toContain('  - capacity, 1 time\n');
  });

  test('of a faulty file gives each fault with its line, cause and text', () => {
    const errors = [{ line: 3, message: 'Write MO.', text: 'WE, 8:00, 1, 0' }, { message: 'No events.' }];
    expect(renderText({ formatVersion: 1, status: 'invalid', errors }).split('\n').slice(1)).toEqual([
      'line 3: error: Write MO.',
      '    WE, 8:00, 1, 0',
      'error: No events.',
      '',
    ]);
  });
});

describe('the notes beside a result', () => {
  test('give the warnings by file and line, then the quality', () => {
    expect(describeOutcome({ ...result, lowerBound: 2 }, 'a.txt')).toBe(
      'a.txt:7: warning: No such event.\n    A, B\nPenalty 2: best possible. No valid schedule has a lower penalty.\n',
    );
  });

  test('cannot move the cursor or forge a line', () => {
    const text = describeDiagnostics('error', [{ message: 'x\u001b[2J\ny', text: '\u009b1m\u202e' }], 'a\rb');
    expect(text).toBe('a\ufffdb: error: x\ufffd[2J\ufffdy\n    \ufffd1m\ufffd\n');
  });

  test('list what moved, and claim the fewest only when that is proven', () => {
    const moved = [{ event: 'A DIV 01', from: 'MO, 8:00', to: 'TU, 9:30' }];
    const replan = { added: ['B DIV 01'], dropped: ['C DIV 01', 'D DIV 01'], fewestMoves: true };
    expect(describeMoves({ ...result, moved, replan })).toBe(
      '1 event moved, the fewest possible.\n  A DIV 01 from MO, 8:00 to TU, 9:30\n' +
        'Added: B DIV 01.\nDropped: C DIV 01 and D DIV 01.\n',
    );
    expect(describeMoves({ ...result, moved, replan: { ...replan, fewestMoves: false } })).not.toContain('fewest');
    expect(describeMoves({ ...result, moved: [] })).toBe('Nothing moved.\n');
    expect(describeMoves(result)).toBe('');
  });

  test.each([
    [0, 0, 'Penalty 0: best possible.'],
    [
      1007,
      1000,
      'Penalty 1007: at most 0.7% above the best possible. A better schedule may exist, but none is below 1000.',
    ],
    [
      100001,
      100000,
      'Penalty 100001: at most 0.1% above the best possible. A better schedule may exist, but none is below 100000.',
    ],
    [50, 2, 'Penalty 50: at most 48 above the best possible. A better schedule may exist, but none is below 2.'],
    [5, 0, 'Penalty 5: at most 5 above the best possible. A better schedule may exist.'],
  ])('never understate the gap between %i and %i', (penalty, lowerBound, expected) => {
    expect(describeQuality({ penalty, lowerBound })).toBe(expected);
  });

  test('cite runs of lines as ranges', () => {
    expect([[], [4], [9, 3, 4, 5, 5, 10]].map((lines) => citeLines(lines))).toEqual([
      '',
      'line 4',
      'lines 3-5, 9 and 10',
    ]);
  });
});

describe('the JSON form', () => {
  test('has the same bytes however the result was put together', () => {
    const reversed = Object.fromEntries(Object.entries(result).reverse());
    expect(renderJson(reversed)).toBe(renderJson(result));
    expect(JSON.parse(renderJson(result))).toEqual(result);
  });

  test('keeps control characters, but escaped', () => {
    const faulty = { formatVersion: 1, status: 'invalid', errors: [{ message: '\u009b\u202eé' }] };
    expect(renderJson(faulty)).toContain('"\\u009b\\u202eé"');
  });
});
