import { nameKey } from './names.ts';
import { ValueFault } from './values.ts';

/** One line under `Settings:`. */
export interface Setting {
  readonly name: string;
  readonly value: string;
  readonly line: number;
  /** The line as a message cites it. */
  readonly place: string;
}

/** The names that may stand under `Settings:`. `time-zone`, `Time zone`, `timeZone` and `--time-zone` are one name. */
export class SettingNames {
  readonly all: readonly string[];
  private readonly byLetters: ReadonlyMap<string, string>;

  constructor(all: readonly string[]) {
    this.all = all;
    this.byLetters = new Map(all.map((name) => [lettersOf(name), name]));
  }

  find(written: string): string | undefined {
    return this.byLetters.get(lettersOf(written));
  }

  /** Whether a line gives a value to a setting that exists. */
  isSetting(text: string): boolean {
    return text.includes('=') && this.find(text.slice(0, text.indexOf('='))) !== undefined;
  }
}

function lettersOf(name: string): string {
  return nameKey(name).replace(/[-_ ]/g, '');
}

/** Runs `read` on each setting with this name. A `ValueFault` becomes an error on that setting's line. */
export type EachSetting = (name: string, read: (setting: Setting) => void) => void;

/** Reads a setting that has one value. It may be repeated, but not contradicted. */
export function readOnce<Value>(
  each: EachSetting,
  name: string,
  parse: (text: string, line: number) => Value,
): { value: Value; line: number } | undefined {
  let stated: { value: Value; line: number; place: string } | undefined;
  each(name, ({ value: text, line, place }) => {
    const value = parse(text, line);
    if (stated && JSON.stringify(stated.value) !== JSON.stringify(value)) {
      throw new ValueFault(`${name} has another value on ${stated.place}. Keep one of the two lines.`);
    }
    stated ??= { value, line, place };
  });
  return stated;
}

/** Whether a value switches its rule off. */
export function isNone(text: string): boolean {
  return /^(none|off|no)$/i.test(text);
}

export function isDefault(text: string): boolean {
  return /^defaults?$/i.test(text);
}

/**
 * Reads a setting that takes a line for each item. Its lines replace `defaults`; `default` brings those back, and
 * `none` leaves the list empty. `clash` says why an item cannot stand beside an earlier one.
 */
export function readList<Item>(
  each: EachSetting,
  name: string,
  defaults: readonly Item[],
  parse: (text: string, line: number) => Item,
  clash: (item: Item, earlier: Item) => string | undefined = () => undefined,
): readonly Item[] {
  const items: Item[] = [];
  let first: Setting | undefined;
  let hasDefaults = false;
  each(name, (setting) => {
    const { value, line } = setting;
    first ??= setting;
    if (isNone(value) !== isNone(first.value)) {
      throw new ValueFault(`${name} is both given and switched off; see ${first.place}. Keep one of the two.`);
    }
    if (isNone(value) || (isDefault(value) && hasDefaults)) return;
    hasDefaults ||= isDefault(value);
    for (const item of isDefault(value) ? defaults : [parse(value, line)]) {
      const fault = items.map((earlier) => clash(item, earlier)).find(Boolean);
      if (fault) throw new ValueFault(fault);
      items.push(item);
    }
  });
  return first ? items : defaults;
}
