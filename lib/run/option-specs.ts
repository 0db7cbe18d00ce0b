import { type DateRange, parseDatesOff, parseOneDate, parseSeason, parseTimeZone } from '../input/dates.ts';
import { type Diagnostic, quote } from '../input/diagnostics.ts';
import { LIMITS } from '../input/limits.ts';
import { tidyName } from '../input/names.ts';
import { isNone } from '../input/settings.ts';
import { unknownName } from '../input/settings-section.ts';
import { requireWhole, ValueFault } from '../input/values.ts';
import { WEIGHT_NAMES, type Weights } from '../league/weights.ts';
import type { LeftOutPrice } from '../model/left-out.ts';
import { listOf, numeral } from '../model/words.ts';
import { EXPORT_FORMATS } from '../report/report.ts';
import { STRATEGIES } from '../search/context.ts';
import { type GivenOptions, type RunOptions, UNSETTABLE } from './options.ts';

interface SpecOf<Key extends keyof RunOptions> {
  /** As flags, `Settings:` and the API's query write it. */
  readonly name: string;
  readonly key: Key;
  /** Stands for the value in help; a switch has none. */
  readonly placeholder?: string;
  readonly description: string;
  /** Throws a `ValueFault` whose message names the option and says what to write. */
  readonly parse: (text: string) => NonNullable<RunOptions[Key]>;
}

export type OptionSpec = { [Key in keyof RunOptions]-?: SpecOf<Key> }[keyof RunOptions];

const MOST_SECONDS = 7 * 24 * 60 * 60;

/** Every option of a run: the one table behind the flags, `Settings:` and the API's query. */
export const OPTION_SPECS: readonly OptionSpec[] = [
  {
    name: 'weights',
    key: 'weights',
    placeholder: 'WEIGHTS',
    description: `eight whole numbers: ${WEIGHT_NAMES.join(' ')} (default: all 1)`,
    parse: parseWeights,
  },
  {
    name: 'left-out',
    key: 'leftOut',
    placeholder: 'N',
    description: 'the price of leaving an event out, or never (default: never in a league, 1000 in a club)',
    parse: parseLeftOut,
  },
  {
    name: 'seconds',
    key: 'seconds',
    placeholder: 'N',
    description: 'the longest the run may take (default: until it stops improving)',
    parse: parseSeconds,
  },
  {
    name: 'generations',
    key: 'generations',
    placeholder: 'N',
    description: 'the most generations each island evolves',
    parse: (text) => requireWhole('generations', text, 0, 1e12),
  },
  {
    name: 'target',
    key: 'target',
    placeholder: 'N',
    description: 'stop at this penalty or lower',
    parse: (text) => requireWhole('target', text, 0, Number.MAX_SAFE_INTEGER, 'Penalties are whole: round it down.'),
  },
  {
    name: 'seed',
    key: 'seed',
    placeholder: 'N',
    description: 'the seed of the random choices (default: 1)',
    parse: (text) => requireWhole('seed', text, 0, 2 ** 32 - 1),
  },
  {
    name: 'islands',
    key: 'islands',
    placeholder: 'N',
    description: 'populations that evolve side by side (default: 2)',
    parse: (text) => requireWhole('islands', text, 1, 256),
  },
  {
    name: 'batch',
    key: 'batch',
    placeholder: 'N',
    description: 'generations between two reviews of the islands (default: short at first, then growing)',
    parse: (text) => requireWhole('batch', text, 1, 1e9),
  },
  {
    name: 'threads',
    key: 'threads',
    placeholder: 'N',
    description: 'threads to search on; has no bearing on the result',
    parse: (text) => requireWhole('threads', text, 1, 256),
  },
  {
    name: 'strategy',
    key: 'strategy',
    placeholder: 'NAME',
    description: `${listOf(STRATEGIES, 'or')} (default: hybrid)`,
    parse: (text) => parseChoice('strategy', text, STRATEGIES),
  },
  {
    name: 'strict',
    key: 'strict',
    description: 'refuse a file that has warnings',
    parse: (text) => parseSwitch('strict', text),
  },
  {
    name: 'format',
    key: 'format',
    placeholder: 'FORMAT',
    description: `${listOf(EXPORT_FORMATS, 'or')} (default: text)`,
    parse: (text) => parseChoice('format', text, EXPORT_FORMATS),
  },
  {
    name: 'baseline',
    key: 'baseline',
    placeholder: 'SCHEDULE',
    description: 'a published schedule to disturb as little as possible',
    parse: (text) => requireText('baseline', text.trim()),
  },
  {
    name: 'move-penalty',
    key: 'movePenalty',
    placeholder: 'N',
    description: 'the price of moving one event from the baseline (default: move the fewest)',
    parse: (text) => requireWhole('move-penalty', text, 0, LIMITS.weight, 'Round it, or scale the weights up with it.'),
  },
  {
    name: 'changes-from',
    key: 'changesFrom',
    placeholder: 'DATE',
    description: "the first day of a replan, before which calendars keep the baseline's times",
    parse: (text) => parseOneDate('changes-from', text),
  },
  {
    name: 'season',
    key: 'season',
    placeholder: 'FIRST..LAST',
    description: 'the first and last day of play, as 2027-05-03..2027-08-27, or none',
    parse: parseSeason,
  },
  {
    name: 'time-zone',
    key: 'timeZone',
    placeholder: 'ZONE',
    description: 'the time zone of a calendar, as America/Edmonton',
    parse: parseTimeZone,
  },
  {
    name: 'dates-off',
    key: 'datesOff',
    placeholder: 'DATES',
    description: 'days without play, as 2027-05-24,2027-07-01..2027-07-04',
    parse: parseDatesOff,
  },
  {
    name: 'only',
    key: 'only',
    placeholder: 'NAME',
    description: 'export one association, tier or division; or one team, group, coach, field or site',
    parse: (text) => requireText('only', tidyName(text)),
  },
];

/** Null for an option that is switched off. Throws a `ValueFault`. */
export function parseOption(spec: OptionSpec, text: string): GivenOptions[keyof RunOptions] {
  return isNone(text.trim()) && UNSETTABLE.some((key) => key === spec.key) ? null : spec.parse(text);
}

/** Reads options given by name, as in a query string. Each faulty or unknown one gives an error and is left out. */
export function parseOptions(record: Record<string, string>): { options: GivenOptions; errors: Diagnostic[] } {
  const options: GivenOptions = {};
  const errors: Diagnostic[] = [];
  for (const [name, text] of Object.entries(record)) {
    const spec = OPTION_SPECS.find((candidate) => candidate.name === name);
    try {
      if (!spec) throw unknownName('option', name, OPTION_NAMES);
      Object.assign(options, { [spec.key]: parseOption(spec, text) });
    } catch (error) {
      if (!(error instanceof ValueFault)) throw error;
      errors.push({ message: error.message });
    }
  }
  return { options, errors };
}

/** The reverse of `parseOptions`. */
export function formatOptions(options: GivenOptions): Record<string, string> {
  const given = OPTION_SPECS.flatMap(({ name, key }) => {
    const value = options[key];
    return value === undefined ? [] : [[name, formatValue(value, key)]];
  });
  return Object.fromEntries(given);
}

export const OPTION_NAMES: readonly string[] = OPTION_SPECS.map((spec) => spec.name);

function formatValue(
  value: NonNullable<RunOptions[keyof RunOptions]> | DateRange | null,
  key: keyof RunOptions,
): string {
  if (value === null || (key === 'datesOff' && Array.isArray(value) && value.length === 0)) return 'none';
  if (typeof value !== 'object') return String(value);
  if (!('first' in value)) return value.map((item) => formatValue(item, key)).join(' ');
  return key === 'datesOff' && value.first === value.last ? value.first : `${value.first}..${value.last}`;
}

function parseWeights(text: string): Weights {
  const words = text.split(/[\s,;]+/).filter(Boolean);
  if (words.length !== WEIGHT_NAMES.length) {
    throw new ValueFault(`weights takes eight numbers (${WEIGHT_NAMES.join(' ')}), not ${words.length}.`);
  }
  // Each penalty is wpref alone, or one of the first four weights times one of the last four.
  const scaledWith = (at: number): string => (at < 4 ? 'the first four' : 'wpref and the last four');
  const weight = (at: number): number => {
    const forDecimal = `Multiply ${scaledWith(at)} by 10 or 100: the best schedule stays the same.`;
    return requireWhole(`The weight ${WEIGHT_NAMES[at]}`, words[at], 0, LIMITS.weight, forDecimal);
  };
  return [weight(0), weight(1), weight(2), weight(3), weight(4), weight(5), weight(6), weight(7)];
}

function parseLeftOut(text: string): LeftOutPrice {
  if (/^never$/i.test(text.trim()) || isNone(text.trim())) return 'never';
  if (!/\d/.test(text)) throw new ValueFault(`left-out must be a whole number or never, not ${quote(text)}.`);
  return requireWhole('left-out', text, 0, LIMITS.number);
}

function parseSeconds(text: string): number {
  const seconds = /^(\d+(\.\d*)?|\.\d+)$/.test(text.trim()) ? Number(text) : Number.NaN;
  if (seconds >= 0.001 && seconds <= MOST_SECONDS) return seconds;
  throw new ValueFault(
    `seconds must be a number from 0.001 to ${numeral(MOST_SECONDS)}, such as 60 or 0.5, not ${quote(text)}.`,
  );
}

function parseChoice<Choice extends string>(name: string, text: string, choices: readonly Choice[]): Choice {
  const choice = choices.find((candidate) => candidate === text.trim().toLowerCase());
  if (!choice) throw new ValueFault(`${name} must be ${listOf(choices, 'or')}, not ${quote(text)}.`);
  return choice;
}

/** A switch that is named with no value is on. */
function parseSwitch(name: string, text: string): boolean {
  if (/^(|true|yes|on|1)$/i.test(text.trim())) return true;
  if (/^(false|no|off|0)$/i.test(text.trim())) return false;
  throw new ValueFault(`${name} must be yes or no, not ${quote(text)}.`);
}

function requireText(name: string, text: string): string {
  if (!text) throw new ValueFault(`${name} needs a value.`);
  return text;
}
