const LONGEST_DESCRIPTION = 500;

/** One line from the error and cause that Step Functions reports. A function's cause is JSON with a stack trace. */
export function describeFailure(error: string | null | undefined, cause: string | null | undefined): string {
  const parts = [error, cause && messageIn(cause)].filter(Boolean);
  return (parts.join(': ') || 'no cause was reported').slice(0, LONGEST_DESCRIPTION);
}

function messageIn(cause: string): string {
  try {
    return JSON.parse(cause).errorMessage ?? cause;
  } catch {
    return cause;
  }
}
