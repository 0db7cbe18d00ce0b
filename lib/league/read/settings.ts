import { formatCount, LIMITS } from '../limits.ts';
import { nameKey } from '../names.ts';
import { OPTION_NAMES, OPTION_SPECS, type OptionSpec, unknownName } from '../option-specs.ts';
import type { RunOptions } from '../options.ts';
import type { Policy } from '../policy.ts';
import { textOf } from './fields.ts';
import { Refusal, type Source } from './findings.ts';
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

export function readSettings(source: Source, sections: Sections): { options: Partial<RunOptions>; policy: Policy } {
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
  sections.eachLine('Settings', (raw, line) => {
    const text = textOf(raw);
    if (!text) return;
    if (++count > LIMITS.settings) {
      throw new Refusal(`The league has more than the limit of ${formatCount(LIMITS.settings)} settings.`, line);
    }
    attempt(line, () => settings.push(parseSetting(text, line)));
  });
  const each: EachSetting = (name, read) => {
    for (const setting of settings) if (setting.name === name) attempt(setting.line, () => read(setting));
  };

  const options: Partial<RunOptions> = {};
  for (const spec of OPTION_SPECS) readOption(spec, each, options);
  return { options, policy: readPolicy(each) };
}

/** The name ends at an equals sign or a colon, or, in a spreadsheet, with its cell. */
function parseSetting(text: string, line: number): Setting {
  const end = text.search(/[=:,]|$/);
  const written = text.slice(0, end).trim();
  const name = NAMES_BY_LETTERS.get(lettersOf(written));
  if (name) return { name, value: text.slice(end).replace(/^[ ,]*[=:]?[ ,]*/, ''), line };
  const firstWord = NAMES_BY_LETTERS.get(lettersOf(written.split(' ')[0]));
  if (firstWord && !text.includes('=')) {
    throw new ValueFault(`A setting needs an equals sign after its name: "${firstWord} = …".`);
  }
  throw unknownName('setting', written.toLowerCase(), NAMES);
}

function readOption(spec: OptionSpec, each: EachSetting, options: Partial<RunOptions>): void {
  if (spec.key === 'datesOff') {
    each(spec.name, ({ value }) => {
      Object.assign(options, { datesOff: [...(options.datesOff ?? []), ...spec.parse(value)] });
    });
    return;
  }
  const stated = readOnce<unknown>(each, spec.name, spec.parse);
  if (stated) Object.assign(options, { [spec.key]: stated.value });
}
