import { useRef, useState } from 'preact/hooks';

export interface Action {
  readonly busy: boolean;
  /** Why the last attempt failed. */
  readonly fault: string | undefined;
  /** Does nothing while an earlier attempt is under way, so that a double click starts one run. */
  attempt(work: () => Promise<unknown>): Promise<void>;
}

export function useAction(): Action {
  const [state, setState] = useState<{ busy: boolean; fault?: string }>({ busy: false });
  const underWay = useRef(false);
  return {
    busy: state.busy,
    fault: state.fault,
    async attempt(work) {
      if (underWay.current) return;
      underWay.current = true;
      setState({ busy: true });
      const fault = await work().then(() => undefined, messageOf);
      underWay.current = false;
      setState({ busy: false, fault });
    },
  };
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
