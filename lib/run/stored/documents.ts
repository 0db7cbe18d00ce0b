import type { Store } from '../store.ts';

interface Versioned {
  readonly formatVersion: number;
}

/** Reads a stored JSON document, with the tag that a conditional write of it needs. */
export async function readDocument<T extends Versioned>(
  store: Store,
  key: string,
  newestVersion: number,
): Promise<{ value: T; tag: string } | undefined> {
  const object = await store.get(key);
  if (!object) return undefined;
  const value: T = JSON.parse(new TextDecoder().decode(object.body));
  if (!(value.formatVersion <= newestVersion)) {
    throw new Error(`${JSON.stringify(key)} has format version ${value.formatVersion}, which needs a newer pitchplan`);
  }
  return { value, tag: object.tag };
}

/** False when someone else wrote first. A `null` tag creates the document. */
export function writeDocument(store: Store, key: string, value: Versioned, ifTag: string | null): Promise<boolean> {
  return store.put(key, `${JSON.stringify(value, null, 2)}\n`, { contentType: 'application/json', ifTag });
}

/** Writes `body` unless the key is taken, and returns whichever body the key now holds. */
export async function writeOnce(store: Store, key: string, body: Uint8Array): Promise<Uint8Array> {
  for (;;) {
    if (await store.put(key, body, { ifTag: null })) return body;
    const existing = await store.get(key);
    if (existing) return existing.body;
  }
}
