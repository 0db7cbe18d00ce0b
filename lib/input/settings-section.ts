import { listOf, numeral } from '../model/words.ts';
import { citeLines, quote, Refusal } from './diagnostics.ts';
import { textOf } from './fields.ts';
import { LIMITS } from './limits.ts';
import { nearestName } from './names.ts';
import type { Sections } from './sections.ts';
import type { EachSetting, Setting, SettingNames } from './settings.ts';
import { column, type Titles } from './titles.ts';
import { ValueFault } from './values.ts';

export const SETTING_COLUMNS = [column('Setting, Option, Name, Key'), column('Value')];

/** Lists the lines under `Settings:`, for whoever knows their names to read. */
export function listSettings(sections: Sections): EachSetting {
  const { source, dialect } = sections;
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
    const text = settingText(raw, titles);
    if (!text) return;
    if (++count > LIMITS.settings) {
      throw new Refusal(`The ${dialect.noun} has more than the limit of ${numeral(LIMITS.settings)} settings.`, line);
    }
    attempt(line, () =>
      settings.push({ ...parseSetting(text, dialect.settings), line, place: citeLines([line], source.sheets) }),
    );
  });
  return (name, read) => {
    for (const setting of settings) if (setting.name === name) attempt(setting.line, () => read(setting));
  };
}

export function settingText(line: string, titles: Titles | undefined): string {
  const row = titles?.read(line);
  // A value may go on into the cells beside it.
  return row ? [...row.fields, ...row.untitled].filter(Boolean).join(', ') : textOf(line);
}

/** The name ends at an equals sign or a colon, or, in a spreadsheet, with its cell. */
export function splitSetting(text: string): [name: string, value: string] {
  const end = text.search(/[=:,]|$/);
  return [text.slice(0, end).trim(), text.slice(end).replace(/^[ ,]*[=:]?[ ,]*/, '')];
}

function parseSetting(text: string, names: SettingNames): Pick<Setting, 'name' | 'value'> {
  const [written, value] = splitSetting(text);
  const name = names.find(written);
  if (name) return { name, value };
  const firstWord = names.find(written.split(' ')[0]);
  if (firstWord && !text.includes('=')) {
    throw new ValueFault(`A setting needs an equals sign after its name: "${firstWord} = …".`);
  }
  const later = text.split(',').find((cell) => names.find(cell));
  if (later) throw new ValueFault(`Put ${later.trim()} before its value, or the titles "Setting" and "Value" above.`);
  throw unknownName('setting', written.toLowerCase(), names.all);
}

/** One of a league's eight weights, which are given together. */
const WEIGHT_NAME = /^(?:w(?:minfilled|pref|pair|secdiff)|pen(?:gamemin|practicemin|notpaired|section))$/;

export function unknownName(what: 'option' | 'setting', name: string, names: readonly string[]): ValueFault {
  const isWeight = WEIGHT_NAME.test(name);
  const nearest = isWeight ? 'weights' : nearestName(name, names);
  const advice = nearest ? `Did you mean "${nearest}"?` : `The ${what}s are ${listOf(names)}.`;
  return new ValueFault(`There is no ${what} ${quote(name)}. ${advice}`);
}
