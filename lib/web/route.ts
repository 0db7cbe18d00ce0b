// Which run the page shows is kept in its address, so that reloading, bookmarks and the Back button all work.
import { useEffect, useState } from 'preact/hooks';

export interface Route {
  readonly run?: string;
  /** The run that this one replans. */
  readonly from?: string;
  /** Shows the club that is being edited. */
  readonly isEditing?: boolean;
}

export function addressOf({ run, from, isEditing }: Route): string {
  return `#${[isEditing && 'club', run && `run=${run}`, from && `from=${from}`].filter(Boolean).join('&')}`;
}

export function goTo(place: Route): void {
  location.hash = addressOf(place);
}

export function useRoute(): Route {
  const [hash, setHash] = useState(location.hash);
  useEffect(() => {
    const follow = (): void => setHash(location.hash);
    addEventListener('hashchange', follow);
    follow();
    return () => removeEventListener('hashchange', follow);
  }, []);
  const parameters = new URLSearchParams(hash.slice(1));
  // An id goes into a route's path, where it must not be able to name another route.
  const idOf = (name: string): string | undefined => /^\w+$/.exec(parameters.get(name) ?? '')?.[0];
  return { run: idOf('run'), from: idOf('from'), isEditing: parameters.has('club') };
}
