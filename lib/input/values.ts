import { numeral } from '../model/words.ts';
import { quote } from './diagnostics.ts';
import { nameKey } from './names.ts';

/** Thrown for the value of an option or setting that cannot be used. The message is a sentence for the user. */
export class ValueFault extends Error {
  /** In a club's table, the usual title of the column at fault. */
  readonly column: string | undefined;

  constructor(message: string, column?: string) {
    super(message);
    this.column = column;
  }
}

/** Lays any fault of `read` to this column. */
export function inColumn<Value>(column: string, read: () => Value): Value {
  try {
    return read();
  } catch (error) {
    throw error instanceof ValueFault ? new ValueFault(error.message, column) : error;
  }
}

/** Spreadsheets may write 3 as `3.0` or `3,00`. Three zeros are left out: `3.000` is three thousand in many places. */
const WHOLE_NUMBER = /^\+?(\d+)(?:[.,]00?)?$/;
/** One mark before three digits, which sets off thousands in some countries and decimals in others. */
const THOUSANDS_OR_DECIMALS = /^[1-9]\d{0,2}[.,]\d{3}$/;
const THOUSANDS = /^[1-9]\d{0,2}([.,' ])\d{3}(?:\1\d{3})*(?=(?!\1)[.,]00?$|$)/;
const EXPONENT = /^\d+(?:[.,]\d+)?E[+-]?\d+$/;

/** A whole number from 0 to `most`. */
export function parseWhole(text: string, most: number): number | undefined {
  const value = Number(WHOLE_NUMBER.exec(text)?.[1] ?? formattedNumber(nameKey(text)));
  return Number.isInteger(value) && value <= most ? value : undefined;
}

/** The rarer ways in which a spreadsheet shows a whole number: `1E+03`, `1 000`, `1,000.00`. */
function formattedNumber(key: string): string | undefined {
  if (EXPONENT.test(key)) return key.replace(',', '.');
  const grouped = THOUSANDS_OR_DECIMALS.test(key) ? undefined : THOUSANDS.exec(key)?.[0];
  return grouped?.replace(/\D/g, '') ?? WHOLE_NUMBER.exec(key)?.[1];
}

/** Why `text` is no whole number in the range. `subject` opens the sentence; `forDecimal` says what to do about 2.5. */
export function wholeFault(subject: string, text: string, least: number, most: number, forDecimal = ''): string {
  if (!text) return `${subject} is missing.`;
  if (/^[+-]?\d+$/.test(text) || parseWhole(text, Number.POSITIVE_INFINITY) !== undefined) {
    return `${subject} must be from ${least} to ${numeral(most)}, not ${quote(text)}.`;
  }
  if (THOUSANDS_OR_DECIMALS.test(text)) {
    const readings = `${text.replace(/\D/, '')} or ${Number(text.replace(',', '.'))}`;
    return `${subject} ${quote(text)} could be ${readings}. Write digits only, with no mark between thousands.`;
  }
  const fault = `${subject} must be a whole number, not ${quote(text)}.`;
  return forDecimal && /^\d*[.,]\d+$/.test(text) ? `${fault} ${forDecimal}` : fault;
}

/** As `parseWhole`, but throws a `ValueFault`. */
export function requireWhole(subject: string, text: string, least: number, most: number, forDecimal = ''): number {
  const value = parseWhole(text.trim(), most);
  if (value === undefined || value < least) throw new ValueFault(wholeFault(subject, text, least, most, forDecimal));
  return value;
}
