// Opens a league file: reads it, and settles the options that hold for it.

import { datesOutside, parseDatesOff } from '../input/dates.ts';
import { type Diagnostic, Findings, type Source } from '../input/diagnostics.ts';
import { type EachSetting, readOnce } from '../input/settings.ts';
import type { League } from '../league/league.ts';
import { LeagueReader } from '../league/read/index.ts';
import { type Result, resultOf } from '../report/result.ts';
import { OPTION_NAMES, OPTION_SPECS, parseOption } from './option-specs.ts';
import { type GivenOptions, type RunOptions, settleOptions } from './options.ts';
import { strayDatesOff } from './unused-options.ts';

export type Input = Uint8Array | string;

/** What a file's `Settings:` say of the run. */
interface FileOptions {
  readonly settings: Partial<RunOptions>;
  /** Of days off outside the file's own season. They hold unless a caller overrules either. */
  readonly dateWarnings: Diagnostic[];
}

/** A league that has been read, with the options that hold for it. */
export interface Opened {
  readonly league: League;
  readonly options: RunOptions;
  readonly warnings: readonly Diagnostic[];
}

/** A request that has its result. */
export interface Answered {
  readonly result: Result;
  readonly league?: League;
  readonly options: RunOptions;
}

export const leagueReader = new LeagueReader({ names: OPTION_NAMES, read: readOptions });

function readOptions(each: EachSetting, source: Source): FileOptions {
  const settings: Partial<RunOptions> = {};
  const dateWarnings = new Findings(source);
  for (const spec of OPTION_SPECS.filter(({ key }) => key !== 'datesOff')) {
    const value = readOnce(each, spec.name, (text) => parseOption(spec, text))?.value ?? undefined;
    if (value !== undefined) Object.assign(settings, { [spec.key]: value });
  }
  each('dates-off', ({ value, line }) => {
    const ranges = parseDatesOff(value);
    Object.assign(settings, { datesOff: [...(settings.datesOff ?? []), ...ranges] });
    const doubt = datesOutside(settings.season, ranges);
    if (doubt) dateWarnings.add(line, 'a doubtful time', doubt);
  });
  return { settings, dateWarnings: dateWarnings.list() };
}

/** The given options win over the file's. A faulty file is answered at once. */
export async function openLeague(request: {
  readonly league: Input;
  readonly options?: GivenOptions;
}): Promise<Opened | Answered> {
  const { options: given = {} } = request;
  const { league, options: own, errors, ...reading } = await leagueReader.read(request.league);
  const options = settleOptions(own?.settings, given);
  const keepsDates = own && given.season === undefined && given.datesOff === undefined;
  const warnings = [...(keepsDates ? own.dateWarnings : []), ...reading.warnings];
  if (options.strict && warnings.length > 0) {
    const faults = [...errors, ...warnings].sort((a, b) => (a.line ?? 0) - (b.line ?? 0));
    return { result: resultOf('invalid', { errors: faults }), options };
  }
  // This is no fault of the file, so `strict` lets it pass.
  for (const message of strayDatesOff(given, options)) warnings.push({ message });
  return league ? { league, options, warnings } : { result: resultOf('invalid', { warnings, errors }), options };
}
