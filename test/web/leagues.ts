export const SCRIPT = '<script>alert(1)</script> U15 DIV 01';
export const FORMULA = '=1+1 U15 DIV 01';
export const ELAN = 'Élan U10 DIV 01';

/** Its one best schedule has every event at its preferred time, and a penalty of 1 for the empty TU 11:00. */
export const CLUB = `Name: <img src=x onerror=alert(2)> Club
Game slots:
MO, 8:00, 1, 0
MO, 9:00, 2, 0
TU, 9:30, 2, 0
TU, 11:00, 2, 1
Practice slots:
FR, 18:00, 2, 0
Games:
${SCRIPT}
${FORMULA}
${ELAN}
Practices:
Élan U10 PRC 01
Preferences:
MO, 8:00, ${SCRIPT}, 10
MO, 9:00, ${FORMULA}, 20
TU, 9:30, ${ELAN}, 30
MO, 8:00, Nobody U9 DIV 01, 5
`;

/** 2,000 games in a web of pairs and preferences, which no bound closes and no search settles soon. */
export function largeLeague(): string {
  const games = Array.from({ length: 2000 }, (_, at) => `CLUB${at % 200} U10 DIV ${10 + Math.floor(at / 200)}`);
  const slots = Array.from({ length: 12 }, (_, hour) => `MO, ${8 + hour}:00`);
  return [
    'Game slots:',
    ...slots.map((slot) => `${slot}, 170, 0`),
    'Games:',
    ...games,
    'Preferences:',
    ...games.map((game, at) => `${slots[(at * at + (at >> 3)) % slots.length]}, ${game}, ${1 + (at % 3)}`),
    'Pair:',
    ...games.flatMap((game, at) => [7, 31].map((step) => `${game}, ${games[(at * step + 1) % games.length]}`)),
  ].join('\n');
}
