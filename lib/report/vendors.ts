// The tables that TeamSnap and SportsEngine import, a row a date, as their help pages describe them.

import { Directory } from '../club/read/directory.ts';
import type { DateRange } from '../input/dates.ts';
import { sanitised } from '../input/diagnostics.ts';
import { clockTime } from '../model/time.ts';
import { capitalised } from '../model/words.ts';
import { isOneTeam } from './audiences.ts';
import { dateAndTime, datesOf, rowsOf } from './csv.ts';
import { isClub } from './problem.ts';
import type { PlanReport } from './report.ts';
import type { Day } from './season.ts';
import { describeSeries, locationOf, partsName, type Series } from './series.ts';

interface Dated extends Series {
  readonly day: Day;
  readonly division: string;
  readonly code: string;
}

/** A column that `cells` does not name stays empty. */
interface Layout {
  readonly titles: string;
  cells(dated: Dated): Readonly<Record<string, string>>;
}

const twelveHours = (day: Day, minutes: number): string =>
  dateAndTime(day, minutes)[1].padStart('00:00 AM'.length, '0');
const padded = (minutes: number): string => clockTime(minutes).padStart('00:00'.length, '0');

const TEAMSNAP_CLUB: Layout = {
  titles: 'Date,Start time,End time,Arrival Time,Short label,Event type,Division,Home Team,Away Team,Location',
  cells: (dated) => ({
    Date: dateAndTime(dated.day, 0)[0],
    'Start time': twelveHours(dated.day, dated.time.start),
    'End time': twelveHours(dated.day, dated.time.end),
    'Short label': capitalised(dated.kind),
    'Event type': dated.kind === 'game' ? 'Game' : 'Practice',
    Division: dated.division,
    'Home Team': dated.team,
    Location: locationOf(dated),
  }),
};

const TEAMSNAP_TEAM: Layout = {
  titles:
    'Date,Time,Duration (HH:MM),Arrival Time (Minutes),Name,Opponent Name,Opponent Contact Name,' +
    'Opponent Contact Phone Number,Opponent Contact E-mail Address,Location Name,Location Address,Location Details,' +
    'Location URL,Home or Away,Uniform,Extra Label,Notes',
  cells: ({ day, time, kind, field = '', parts, site }) => ({
    Date: dateAndTime(day, 0)[0],
    Time: twelveHours(day, time.start),
    'Duration (HH:MM)': padded(time.end - time.start),
    Name: capitalised(kind),
    // A row with no opponent would be taken for a practice.
    'Opponent Name': kind === 'game' ? UNKNOWN_OPPONENT : '',
    'Location Name': field,
    'Location Details': [partsName(parts), site].filter(Boolean).join(', '),
  }),
};

const UNKNOWN_OPPONENT = 'TBD';
const LONGEST_SPORTSENGINE_CELL = 255;

const SPORTSENGINE: Layout = {
  titles:
    'Start_Date,Start_Time,End_Date,End_Time,Title,Description,Location,Location_URL,Location_Details,All_Day_Event,' +
    'Event_Type,Tags,Team1_ID,Team1_Division_ID,Team1_Is_Home,Team2_ID,Team2_Division_ID,Team2_Name,Custom_Opponent,' +
    'Event_ID,Game_ID,Affects_Standings,Points_Win,Points_Loss,Points_Tie,Points_OT_Win,Points_OT_Loss,Division_Override',
  cells: (dated) => ({
    Start_Date: dateAndTime(dated.day, 0)[0],
    Start_Time: padded(dated.time.start),
    End_Date: dateAndTime(dated.day, dated.time.end)[0],
    End_Time: padded(dated.time.end),
    Title: sanitised(dated.title, LONGEST_SPORTSENGINE_CELL),
    Description: describeSeries(dated),
    Location: sanitised(locationOf(dated), LONGEST_SPORTSENGINE_CELL),
    All_Day_Event: '0',
    Event_Type: dated.kind === 'game' ? 'Event' : 'Practice',
    Tags: dated.code,
    // Their Game needs a team's code, so a game without one is a plain event.
    ...(dated.kind === 'game' &&
      dated.code && { Event_Type: 'Game', Team1_ID: dated.code, Team2_Name: UNKNOWN_OPPONENT, Custom_Opponent: '1' }),
  }),
};

export function renderForVendor(vendor: 'teamsnap' | 'sportsengine', report: PlanReport, season: DateRange): string {
  const { problem, options } = report;
  const teamSnap = isOneTeam(problem, options.only) ? TEAMSNAP_TEAM : TEAMSNAP_CLUB;
  const layout = vendor === 'teamsnap' ? teamSnap : SPORTSENGINE;
  const titles = layout.titles.split(',');
  const directory = isClub(problem) ? new Directory(problem) : undefined;
  const rowOf = (day: Day, series: Series): string[] => {
    const team = directory?.team(series.team);
    const division = directory ? (team?.groups[0] ?? '') : series.team.replace(/ DIV \S+$/i, '');
    const cells = layout.cells({ ...series, day, division, code: team?.code ?? '' });
    return titles.map((title) => cells[title] ?? '');
  };
  const dates = datesOf(report, season).map(([day, all]) => rowsOf(all.map((series) => rowOf(day, series))));
  return rowsOf([titles]) + dates.join('');
}
