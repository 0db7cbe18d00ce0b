/** A handler's request to S3. */
export interface S3Request {
  /** The file in functions/ that made it. */
  readonly handler: string;
  readonly method: string;
  readonly key: string;
  readonly isConditional: boolean;
}

/** A status to answer with, no answer at all, or the death of the caller: before S3 acts, or after it has and before the reply. */
export type S3Fault = 403 | 409 | 500 | 503 | 'stall' | 'kill-before' | 'kill-after';

export interface Call {
  readonly handler: string;
  // biome-ignore lint/suspicious/noExplicitAny: each handler has its own event
  readonly event: any;
}

/** `twice` runs two copies of the call at once; `timeoutSeconds` shortens the function's time-out for this call. */
export type CallFault = 'kill' | 'throttle' | 'twice' | { readonly timeoutSeconds: number };

type Hook<Subject, Fault> = (subject: Subject) => Fault | undefined | Promise<Fault | undefined>;

/** Faults are injected here, between the handlers and the services; a hook that waits holds its subject up. */
export class Faults {
  onS3: Hook<S3Request, S3Fault> | undefined;
  onCall: Hook<Call, CallFault> | undefined;
  /** Loses the events that report an execution's end. */
  loseEvents = false;
  /** How many of each kind have been injected. */
  readonly injected: Record<string, number> = {};

  async forS3(request: S3Request): Promise<S3Fault | undefined> {
    return this.#counted(await this.onS3?.(request));
  }

  async forCall(call: Call): Promise<CallFault | undefined> {
    return this.#counted(await this.onCall?.(call));
  }

  clear(): void {
    this.onS3 = undefined;
    this.onCall = undefined;
    this.loseEvents = false;
  }

  #counted<Fault>(fault: Fault): Fault {
    if (fault === undefined) return fault;
    const kind = typeof fault === 'object' ? 'short time-out' : String(fault);
    this.injected[kind] = (this.injected[kind] ?? 0) + 1;
    return fault;
  }
}
