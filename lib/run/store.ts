export interface StoredObject {
  readonly body: Uint8Array;
  /** Changes whenever the body does; a conditional write names it. */
  readonly tag: string;
}

export interface ListedObject {
  readonly key: string;
  readonly size: number;
  readonly tag: string;
}

export interface PutOptions {
  readonly contentType?: string;
  /** Write only if the object still has this tag; `null` writes only if there is no object. */
  readonly ifTag?: string | null;
  /** Marks the object for a bucket's lifecycle rule to delete. */
  readonly temporary?: boolean;
}

export interface GetOptions {
  readonly maxBytes?: number;
  /** One version of the object. A store that keeps no versions gives the current one. */
  readonly version?: string;
}

export interface ListOptions {
  /** Start after this key. */
  readonly after?: string;
  /** At most 1,000, which is also the default. */
  readonly limit?: number;
}

/** A bucket: S3, a folder or memory. */
export interface Store {
  /** Undefined when there is no such object. Throws `ObjectTooLarge` past `maxBytes`, before reading it whole. */
  get(key: string, options?: GetOptions): Promise<StoredObject | undefined>;
  /** False when the `ifTag` condition did not hold. */
  put(key: string, body: Uint8Array | string, options?: PutOptions): Promise<boolean>;
  delete(key: string): Promise<void>;
  /** One page, in key order. */
  list(prefix: string, options?: ListOptions): Promise<{ readonly objects: ListedObject[]; readonly more: boolean }>;
}

export class ObjectTooLarge extends Error {
  readonly size: number;

  constructor(key: string, size: number) {
    super(`${JSON.stringify(key)} holds ${size} bytes`);
    this.size = size;
  }
}
