// What every AWS client of the project is made with, and which of their errors may pass.

/** The SDK sets no time-out by itself. A silent socket is given up soon enough for the API to try again within its 29 seconds. */
export const CLIENT_SETTINGS = {
  maxAttempts: 5,
  requestHandler: { connectionTimeout: 3000, socketTimeout: 5000, requestTimeout: 60_000, throwOnRequestTimeout: true },
} as const;

const PASSING_STATUSES = new Set([408, 409, 429]);
const PASSING_CODES = /^(ECONNRESET|ECONNREFUSED|EPIPE|ETIMEDOUT|EHOSTUNREACH|ENETUNREACH|ENOTFOUND|EAI_AGAIN)$/;

/** A refused permission, a missing resource and a fault of our own code would all come again. */
export function isTransient(error: unknown): boolean {
  const {
    name = '',
    code = '',
    $metadata,
  } = (error ?? {}) as { name?: string; code?: string; $metadata?: { httpStatusCode?: number } };
  const status = $metadata?.httpStatusCode ?? 0;
  return status >= 500 || PASSING_STATUSES.has(status) || PASSING_CODES.test(code) || /Timeout|Throttl/.test(name);
}
