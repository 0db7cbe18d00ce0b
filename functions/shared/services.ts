import type { Caps } from '../../lib/run/caps.ts';
import type { Store } from '../../lib/run/store.ts';
import type { Launcher } from '../../lib/run/stored/launcher.ts';
import { bucketStore, caps, setting } from './environment.ts';
import { launcherOf } from './executions.ts';

/** What a function that starts runs works with. */
export function services(): { store: Store; launcher: Launcher; bucket: string; caps: Caps } {
  return {
    store: bucketStore(),
    launcher: launcherOf(setting('stateMachine')),
    bucket: setting('bucket'),
    caps: caps(),
  };
}
