import { formatTime } from '../lib/model/time.ts';
import { Random } from '../lib/search/random.ts';

export interface ClubRecipe {
  readonly teams: number;
  /** The share of the fields' weekday hours that the practices want. From about 0.8, some are left out. */
  readonly demand: number;
  readonly step: number;
  readonly seed: number;
}

/** Younger teams meet less, for less long, on less of a field, and go home earlier. */
const AGES = [
  { name: 'U6', sessions: 1, minutes: 45, parts: 1, until: '18:30' },
  { name: 'U8', sessions: 2, minutes: 60, parts: 1, until: '19:00' },
  { name: 'U10', sessions: 2, minutes: 60, parts: 1, until: '19:30' },
  { name: 'U12', sessions: 2, minutes: 75, parts: 2, until: '20:30' },
  { name: 'U14', sessions: 3, minutes: 90, parts: 2, until: '22:00' },
  { name: 'U18', sessions: 2, minutes: 90, parts: 4, until: '22:00' },
] as const;
const WEEKDAYS = ['Mon', 'Tue', 'Wed', 'Thu', 'Fri'];
const DAY_PAIRS = ['Mon Wed', 'Tue Thu', 'Mon Thu', 'Wed Fri'];
const PARTS = 4;
const FIRST_MINUTE = 16 * 60 + 30;

/** A club file with shared coaches, ranked wishes and some lit fields. */
export function generateClub({ teams: size, demand, step, seed }: ClubRecipe): string {
  const random = new Random(seed, size);
  const pick = <Item>(items: readonly Item[]): Item => items[random.below(items.length)];
  const chance = (share: number): boolean => random.fraction() < share;
  const teams = Array.from({ length: size }, (_, at) => {
    const age = pick(AGES);
    return {
      age,
      name: `${age.name} Team ${at + 1}`,
      coach: `Coach ${at > 0 && chance(0.3) ? at - random.below(Math.min(at, 4)) : at + 1}`,
    };
  });

  const fields: string[] = [];
  let wanted = teams.reduce((sum, { age }) => sum + age.sessions * age.minutes * age.parts, 0) / demand;
  for (let field = 1; wanted > 0; field++) {
    const isLit = field % 2 === 1;
    const minutes = isLit ? 270 + 30 * random.below(3) : 180;
    const days = WEEKDAYS.slice(0, Math.max(field === 1 ? 2 : 1, Math.ceil(wanted / PARTS / minutes)));
    const head = `Field ${field}, Park ${Math.ceil(field / 3)}, ${PARTS}`;
    fields.push(
      `${head}, ${days.join(' ')}, ${formatTime(FIRST_MINUTE)}, ${formatTime(FIRST_MINUTE + minutes)}, ${isLit ? 'lit' : ''}`,
    );
    fields.push(`${head}, Sat, 9:00, 15:00`);
    wanted -= days.length * minutes * PARTS;
  }

  const requests = [
    'everyone, only, Mon-Fri, , , , practice',
    'everyone, only, Sat, , , , game',
    'everyone, avoid, Fri, , , , , , 4',
  ];
  for (const age of new Set(teams.map((team) => team.age))) requests.push(`${age.name}, only, , , ${age.until}`);
  for (const coach of new Set(teams.map((team) => team.coach))) {
    if (chance(0.4)) requests.push(`${coach}, never, Mon-Fri, , 17:30`);
    if (chance(0.3)) requests.push(`${coach}, never, ${pick(WEEKDAYS)}`);
  }
  teams.forEach(({ name, age }, at) => {
    for (const weight of [15, 8, 3].slice(0, random.below(4))) {
      const start = 17 * 60 + 30 * random.below(age.parts + 1);
      requests.push(
        `${name}, prefer, ${pick(DAY_PAIRS)}, ${formatTime(start)}, ${formatTime(start + age.minutes + 30)}, , practice, , ${weight}`,
      );
    }
    if (chance(0.25))
      requests.push(`${name}, avoid, , , , Park ${1 + random.below(Math.ceil(fields.length / 6))}, , , 5`);
    if (at > 0 && chance(0.12)) requests.push(`${name}, with, , , , , practice, ${teams[random.below(at)].name}, 6`);
    if (at > 0 && chance(0.05)) requests.push(`${name}, apart, , , , , , ${teams[random.below(at)].name}`);
  });

  return [
    ...['Name:', `Generated club of ${size} teams`, '', 'Settings:', `step = ${step}`, ''],
    ...['Fields:', 'Field, Site, Parts, Days, From, To, Tags', ...fields, ''],
    ...['Teams:', 'Team, Groups, Coaches, Kind, Sessions, Minutes, Space, Needs'],
    ...teams.flatMap(({ name, age, coach }) => [
      `${name}, ${age.name}, ${coach}, practice, ${age.sessions}, ${age.minutes}, ${age.parts}, ${age.parts === PARTS ? 'lit' : ''}`,
      ...(age.parts > 1 && chance(0.3) ? [`${name}, , , game, 1, 90, whole`] : []),
    ]),
    ...['', 'Requests:', 'Who, Wants, Days, From, To, Field, Kind, Other, Weight', ...requests, ''],
  ].join('\n');
}
