import { formatCount, LIMITS } from '../limits.ts';
import { citeLines } from '../lines.ts';
import type { Diagnostic } from '../model.ts';
import { nameKey } from '../names.ts';
import { OPTION_NAMES, OPTION_SPECS, parseOption, unknownName } from '../option-specs.ts';
import type { RunOptions } from '../options.ts';
import type { Policy } from '../policy.ts';
import { datesOutside, parseDatesOff } from './dates.ts';
import type { Clocks } from './doubtful-times.ts';
import { textOf } from './fields.ts';
import { Findings, Refusal, type Source } from './findings.ts';
import { SETTING_COLUMNS } from './layouts.ts';
import { POLICY_SETTINGS, readPolicy } from './policy-settings.ts';
import type { Sections } from './sections.ts';
import { type EachSetting, readOnce, type Setting } from './setting.ts';
import { ValueFault } from './values.ts';

const NAMES = [...OPTION_NAMES, ...POLICY_SETTINGS];
const NAMES_BY_LETTERS = new Map(NAMES.map((name) => [lettersOf(name), name]));

/** `time-zone`, `Time zone`, `timeZone` and `--time-zone` are one name. */
function lettersOf(name: string): string {
  return nameKey(name).replace(/[-_ ]/g, '');
}

/** Whether a line gives a value to a setting that exists. */
export function isSetting(text: string): boolean {
  return text.includes('=') && NAMES_BY_LETTERS.has(lettersOf(text.slice(0, text.indexOf('='))));
}

interface Settings {
  readonly options: Partial<RunOptions>;
  readonly policy: Policy;
  /** Of days off outside the file's own season. */
  readonly dateWarnings: Diagnostic[];
}

export function readSettings(source: Source, sections: Sections, clocks: Clocks): Settings {
  const attempt = (line: number, read: () => void): void => {
    try {
      read();
    } catch (error) {
      if (!(error instanceof ValueFault)) throw error;
      source.errors.add(line, 'a faulty setting', error.message);
    }
  };

  const settings: Setting[] = [];
  let count = 0;
  sections.eachLine('Settings', SETTING_COLUMNS, (raw, line, titles) => {
    const row = titles?.read(raw);
    // A value may go on into the cells beside it.
    const text = row ? [...row.fields, ...row.untitled].filter(Boolean).join(', ') : textOf(raw);
    if (!text) return;
    if (++count > LIMITS.settings) {
      throw new Refusal(`The league has more than the limit of ${formatCount(LIMITS.settings)} settings.`, line);
    }
    attempt(line, () => settings.push({ ...parseSetting(text), line, place: citeLines([line], source.sheets) }));
  });
  const each: EachSetting = (name, read) => {
    for (const setting of settings) if (setting.name === name) attempt(setting.line, () => read(setting));
  };

  const options: Partial<RunOptions> = {};
  const dateWarnings = new Findings(source);
  for (const spec of OPTION_SPECS) {
    if (spec.key !== 'datesOff') {
      const value = readOnce(each, spec.name, (text) => parseOption(spec, text))?.value ?? undefined;
      if (value !== undefined) Object.assign(options, { [spec.key]: value });
    }
  }
  each('dates-off', ({ value, line }) => {
    const ranges = parseDatesOff(value);
    Object.assign(options, { datesOff: [...(options.datesOff ?? []), ...ranges] });
    const doubt = datesOutside(options.season, ranges);
    if (doubt) dateWarnings.add(line, 'a doubtful time', doubt);
  });
  return { options, policy: readPolicy(source, each, clocks), dateWarnings: dateWarnings.list() };
}

/** The name ends at an equals sign or a colon, or, in a spreadsheet, with its cell. */
function parseSetting(text: string): Pick<Setting, 'name' | 'value'> {
  const end = text.search(/[=:,]|$/);
  const written = text.slice(0, end).trim();
  const name = NAMES_BY_LETTERS.get(lettersOf(written));
  if (name) return { name, value: text.slice(end).replace(/^[ ,]*[=:]?[ ,]*/, '') };
  const firstWord = NAMES_BY_LETTERS.get(lettersOf(written.split(' ')[0]));
  if (firstWord && !text.includes('=')) {
    throw new ValueFault(`A setting needs an equals sign after its name: "${firstWord} = …".`);
  }
  const later = text.split(',').find((cell) => NAMES_BY_LETTERS.has(lettersOf(cell)));
  if (later) throw new ValueFault(`Put ${later.trim()} before its value, or the titles "Setting" and "Value" above.`);
  throw unknownName('setting', written.toLowerCase(), NAMES);
}
