import { readLeagueText } from '../../support/leagues.ts';

export const CLEAN = `Name:
Rivière cup

Settings:
weights = 1 2 3 4 5 6 7 8
blocked-time = Tue, 11:00-12:30, games, league meeting

Game slots:
MO, 8:00, 3, 2
MO, 18:00, 2, 0
TU, 9:30, 2, 1

Practice slots:
MO, 8:00, 4, 2
TU, 18:00, 2, 1
FR, 12:00, 2, 0

Games:
Cœur U13T3 DIV 01
Cœur U13T3 DIV 02
L’Île U17 DIV 91

Practices:
Cœur U13T3 DIV 01 PRC 01
Cœur U13T3 DIV 02 OPN 02
L’Île U17 PRC 01

Not compatible:
Cœur U13T3 DIV 01, L’Île U17 DIV 91

Unwanted:
Cœur U13T3 DIV 01, MO, 8:00

Preferences:
TU, 9:30, Cœur U13T3 DIV 02, 10
FR, 12:00, L’Île U17 PRC 01, 3

Pair:
Cœur U13T3 DIV 02, Cœur U13T3 DIV 01 PRC 01

Partial assignments:
L’Île U17 DIV 91, MO, 18:00
`;

/** Lines 1 to 9. What a test appends starts on line 10. */
export const BASE = `Game slots:
MO, 8:00, 2, 0
Practice slots:
TU, 18:00, 2, 0
Games:
AB U10 DIV 01
AB U11 DIV 01
Practices:
AB U10 PRC 01
`;

export const withBase = (lines) => readLeagueText(BASE + lines);

/** A reading's content, apart from where in the file each part stands. */
export const withoutLines = (value) =>
  JSON.parse(JSON.stringify(value, (key, field) => (key === 'line' ? undefined : field)));

export const located = (diagnostics) => diagnostics.map(({ line, message }) => `${line}: ${message}`);

/** Rewrites each line that is not blank from its fields. */
export const byRow = (text, write) =>
  text
    .split('\n')
    .map((line) => write(line ? line.split(', ') : []))
    .join('\n');
