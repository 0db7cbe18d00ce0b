import { RESULT_FORMAT_VERSION, type Result, type Status } from '../report/result.ts';

/** A result with its fields in their documented order, and without those that do not apply. */
export function resultOf(status: Status, fields: Omit<Result, 'formatVersion' | 'status'>): Result {
  const { warnings = [], errors = [], sheets, ...rest } = fields;
  return {
    formatVersion: RESULT_FORMAT_VERSION,
    status,
    ...rest,
    ...(sheets && { sheets }),
    ...(warnings.length > 0 && { warnings }),
    ...(errors.length > 0 && { errors }),
  };
}

export function withWarnings(result: Result, messages: readonly string[]): Result {
  const { status, formatVersion: _, warnings = [], ...fields } = result;
  return resultOf(status, { ...fields, warnings: [...warnings, ...messages.map((message) => ({ message }))] });
}
