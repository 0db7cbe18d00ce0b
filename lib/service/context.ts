import type { Caps } from './caps.ts';
import type { Store } from './storage/store.ts';

/** A fault that a run survived, and that whoever runs the service should hear of. */
export type Incident =
  | { readonly kind: 'damaged-checkpoint'; readonly key: string }
  | { readonly kind: 'island-lost'; readonly run: string; readonly island: number };

/** What a stored step is run with. */
export interface StepContext {
  readonly store: Store;
  /** Without them, a run gets whatever it asks for. */
  readonly caps?: Caps;
  /** When this call must stop working and save what it has, in milliseconds since 1970. */
  readonly saveBy?: number;
  /** Polled during long work, which it cuts short. */
  readonly shouldStop?: () => boolean;
  readonly onIncident?: (incident: Incident) => void;
}

/** A `shouldStop` that also turns true at `deadline`, or when the call must save. */
export function stopAt({ saveBy = Infinity, shouldStop }: StepContext, deadline: number): () => boolean {
  const limit = Math.min(saveBy, deadline);
  return () => Date.now() >= limit || shouldStop?.() === true;
}
