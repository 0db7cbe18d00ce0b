import { clubModelOf } from '../../lib/club/rules/index.ts';
import { checkProblem } from '../../lib/run/audit.ts';
import { readProblemText } from '../../lib/run/reader.ts';
import { solveRequest } from '../../lib/run/solve.ts';

/** Uses every table and most columns. It has room for all, at a penalty of 0. */
export const SMALL_CLUB = `Name:
Rivière SC

Settings:
travel = 20

Fields:
Field, Site, Parts, Days, From, To, Tags
Turf, Rivière, 4, Mon-Thu, 17:00, 21:00, lit
Turf, , , Sat, 9:00, 12:00
Field #2, Hill, 2, Mon Wed, 16:30, 19:00

Teams:
Team, Groups, Coaches, Kind, Sessions, Minutes, Space, Needs
U10 Girls, U10 + Girls, Coach A + Coach B, practice, 2, 60, 1
U14 Boys, U14, Coach A, practice, 2, 90, half, lit
U14 Boys, , , game, 1, 90, whole

Requests:
Who, Wants, Days, From, To, Field, Kind, Other, Weight
everyone, only, Sat, , , , game
U10, only, , , 19:00
Coach A, never, Tue
U14 Boys, prefer, Mon Wed, 18:00, 20:00, Turf, practice, , 12

Bookings:
Who, Field, Parts, Days, From, To
Walkers, Turf, A B, Mon, 17:30, 19:00

Pinned:
Team, Kind, Day, From, To, Field
U14 Boys, game, Sat, 10:10, 11:40, Turf
`;

/** Three teams want three of the two hours that there are. */
export const SHORT_CLUB = `Fields:
Field, Days, From, To
Turf, Tue, 19:00, 21:00
Teams:
Team, Minutes, Priority
Otters, 60, 3
Herons, 60, 2
Lynxes, 60, 1
`;

export function clubOf(text) {
  const { problem, errors } = readProblemText(text);
  if (!problem) throw new Error(errors.map((error) => `line ${error.line}: ${error.message}`).join('\n'));
  return problem;
}

export const modelOfClub = (text, options = {}) => clubModelOf(clubOf(text), options);

export const solveClub = async (input, options = {}, baseline = undefined) =>
  (await solveRequest({ input, options, baseline })).result;

/** Audits rows of `Team, Day, From, To, Field, Parts, Kind`. */
export const auditRows = (club, rows, options = {}) =>
  checkProblem(club, ['Team, Day, From, To, Field, Parts, Kind', ...rows].join('\n'), options);
