import { STATUS_CODES } from 'node:http';
import type { Diagnostic } from '../input/diagnostics.ts';

export const PROBLEM_TYPE = 'application/problem+json';

/** The body of a refusal. */
export interface ProblemDetails {
  readonly type: string;
  readonly title: string;
  readonly status: number;
  readonly detail: string;
  readonly errors?: readonly Diagnostic[];
}

/** A request that cannot be met, with a sentence fit to show. Answered as RFC 9457 describes. */
export class HttpProblem extends Error {
  override readonly name = 'HttpProblem';
  readonly status: number;
  readonly errors: readonly Diagnostic[] | undefined;

  constructor(status: number, detail: string, errors?: readonly Diagnostic[]) {
    super(detail);
    this.status = status;
    this.errors = errors;
  }

  static of(status: number, errors: readonly Diagnostic[]): HttpProblem {
    return new HttpProblem(status, errors.map(({ message }) => message).join(' '), errors);
  }

  toJSON(): ProblemDetails {
    const { status, message: detail, errors } = this;
    return { type: 'about:blank', title: STATUS_CODES[status] ?? 'Error', status, detail, errors };
  }

  toResponse(): Response {
    return new Response(JSON.stringify(this), { status: this.status, headers: { 'content-type': PROBLEM_TYPE } });
  }
}
