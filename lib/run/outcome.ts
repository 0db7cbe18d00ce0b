import { RESULT_FORMAT_VERSION, type Result, type Status } from '../report/result.ts';

/** A result with its fields in their documented order, and without those that do not apply. */
export function resultOf(status: Status, fields: Omit<Result, 'formatVersion' | 'status'>): Result {
  const { warnings = [], errors = [], ...rest } = fields;
  return {
    formatVersion: RESULT_FORMAT_VERSION,
    status,
    ...rest,
    ...(warnings.length > 0 && { warnings }),
    ...(errors.length > 0 && { errors }),
  };
}
