import type { Store } from '../run/store.ts';
import type { Launcher } from '../run/stored/launcher.ts';

/**
 * The most that a request or an answer carries itself where there is a presigner. Lambda allows 6 MB, of which
 * base64 takes a quarter.
 */
export const INLINE_BYTES = 4 * 2 ** 20;

/** How long a presigned URL works. */
export const PRESIGNED_SECONDS = 900;

/** Makes URLs that reach one object of the bucket without credentials. */
export interface Presigner {
  /** For a PUT of exactly `size` bytes. */
  upload(key: string, size: number): Promise<string>;
  download(key: string, headers: { contentType: string; contentDisposition: string }): Promise<string>;
}

export interface Services {
  readonly store: Store;
  readonly launcher: Launcher;
  /** Without one, files of any size pass through the API itself. */
  readonly presigner?: Presigner;
  /** Hears of the service's own faults, whose details callers are not told. */
  readonly onFault?: (error: Error) => void;
}
