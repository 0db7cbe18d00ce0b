import { dice } from '../support/tiny-league.ts';

const GAME_SLOTS = ['MO, 8:00', 'MO, 9:00', 'MO, 10:00', 'MO, 16:00', 'TU, 8:00', 'TU, 9:30', 'TU, 14:00', 'TU, 17:00'];
const PRACTICE_SLOTS = ['MO, 8:00', 'MO, 9:00', 'MO, 16:00', 'TU, 8:00', 'TU, 10:00', 'TU, 14:00', 'FR, 8:00'];

export function withSettings(league: string, settings: Record<string, string | number>): string {
  const lines = Object.entries(settings).map(([name, value]) => `${name} = ${value}`);
  return [league, 'Settings:', ...lines, ''].join('\n');
}

/** One game, one slot that it does not prefer: the only schedule costs exactly `penalty`. */
export function leagueCosting(penalty: number): string {
  return `Game slots:
MO, 8:00, 1, 0
MO, 9:00, 0, 0
Games:
NORTH U10T1 DIV 01
Preferences:
MO, 9:00, NORTH U10T1 DIV 01, ${penalty}
`;
}

export const IMPOSSIBLE = 'Game slots:\nMO, 8:00, 1, 0\nGames:\nNORTH U10T1 DIV 01\nNORTH U11T1 DIV 01\n';

/** A league whose wishes pull against each other, so that a search takes a while to settle. */
export function knottyLeague(divisions = 30, seed = 1): string {
  const roll = dice(seed);
  const pick = <T>(items: readonly T[]): T => items[roll(items.length)];
  const games = Array.from({ length: divisions }, (_, at) => `NORTH U${8 + (at % 5)}T1 DIV ${10 + Math.floor(at / 5)}`);
  const practices = games.map((game) => `${game} PRC 01`);
  const events = [...games, ...practices];
  const twoOf = (): string => {
    const first = pick(events);
    return `${first}, ${pick(events.filter((event) => event !== first))}`;
  };
  const slots = (times: string[]): string[] => times.map((time) => `${time}, ${Math.ceil(divisions / 6)}, 1`);
  return [
    ...['Game slots:', ...slots(GAME_SLOTS), 'Practice slots:', ...slots(PRACTICE_SLOTS)],
    ...['Games:', ...games, 'Practices:', ...practices],
    ...['Not compatible:', ...games.map(twoOf), 'Pair:', ...events.map(twoOf)],
    'Preferences:',
    ...games.map((game) => `${pick(GAME_SLOTS)}, ${game}, ${1 + roll(4)}`),
    ...practices.map((practice) => `${pick(PRACTICE_SLOTS)}, ${practice}, ${1 + roll(4)}`),
    '',
  ].join('\n');
}

/**
 * A run of exactly `rounds` rounds after seeding, each of which shapes its schedule: the paper's search improves
 * slowly, and a target that is out of reach leaves out the bound that could end it early.
 */
export function leagueOfRounds(rounds: number, settings = {}): string {
  return withSettings(knottyLeague(), {
    strategy: 'paper',
    target: 0,
    batch: 40,
    generations: 40 * rounds,
    ...settings,
  });
}
