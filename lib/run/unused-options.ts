import { datesOutside } from '../input/dates.ts';
import { listOf } from '../model/words.ts';
import type { Format } from '../report/report.ts';
import { OPTION_SPECS } from './option-specs.ts';
import type { GivenOptions, RunOptions } from './options.ts';

/** The formats that each option shapes. */
const SHAPED: Readonly<Partial<Record<keyof RunOptions, readonly Format[]>>> = {
  season: ['csv', 'ics', 'html'],
  timeZone: ['ics'],
  datesOff: ['csv', 'ics', 'html'],
  only: ['csv', 'ics', 'html'],
};

export function shapesExport(key: keyof RunOptions): boolean {
  return key in SHAPED;
}

/**
 * A warning for each option that this format would pass over. A file's dates are meant for whichever format needs
 * them, so those count only when `given`; its `only` always does, since the reader would get the whole league.
 */
export function unusedOptions(format: Format, given: GivenOptions, options: RunOptions): string[] {
  return OPTION_SPECS.flatMap(({ name, key }) => {
    const formats = SHAPED[key];
    const isSet = key === 'datesOff' ? options.datesOff?.length : options[key];
    if (!formats || !isSet) return [];
    if (formats.includes(format)) {
      const isSeasonMissing = key === 'datesOff' && !options.season && given.season !== null;
      return isSeasonMissing ? ['dates-off has no effect without a season.'] : [];
    }
    const isAsked = given[key] !== undefined || key === 'only';
    return isAsked ? [`${name} has no effect on the format ${format}. It applies to ${listOf(formats)}.`] : [];
  });
}

/** A warning if the given dates put days off outside the season. The reader warns of a file's own. */
export function strayDatesOff(given: GivenOptions, { season, datesOff }: RunOptions): string[] {
  const warning = (given.season ?? given.datesOff) && datesOutside(season, datesOff);
  return warning ? [warning] : [];
}
