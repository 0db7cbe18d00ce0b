import { bytesOf, digestOf } from '../../input/bytes.ts';
import {
  conditionHolds,
  type GetOptions,
  type ListedObject,
  type ListOptions,
  ObjectTooLarge,
  type PutOptions,
  pageOf,
  type Store,
  type StoredObject,
} from './store.ts';

/** A bucket that lasts as long as the process. Bodies are copied in and out, as they would be over a network. */
export class MemoryStore implements Store {
  readonly #objects = new Map<string, StoredObject>();

  async get(key: string, { maxBytes = Infinity }: GetOptions = {}): Promise<StoredObject | undefined> {
    const object = this.#objects.get(key);
    if (!object) return undefined;
    if (object.body.length > maxBytes) throw new ObjectTooLarge(key, object.body.length);
    return { body: object.body.slice(), tag: object.tag };
  }

  async put(key: string, body: Uint8Array | string, { ifTag }: PutOptions = {}): Promise<boolean> {
    if (!conditionHolds(ifTag, this.#objects.get(key)?.tag)) return false;
    this.#objects.set(key, { body: new Uint8Array(bytesOf(body)), tag: digestOf(body) });
    return true;
  }

  async delete(key: string): Promise<void> {
    this.#objects.delete(key);
  }

  async list(prefix: string, options: ListOptions = {}): Promise<{ objects: ListedObject[]; more: boolean }> {
    const { keys, more } = pageOf(this.#objects.keys(), prefix, options);
    const objects = keys.map((key) => {
      const { body, tag } = this.#objects.get(key) as StoredObject;
      return { key, size: body.length, tag };
    });
    return { objects, more };
  }
}
