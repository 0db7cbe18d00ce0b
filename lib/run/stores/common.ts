import { createHash } from 'node:crypto';
import type { ListOptions } from '../store.ts';

/** S3 lists no more keys than this at once. */
export const PAGE_SIZE = 1000;

export function bytesOf(body: Uint8Array | string): Uint8Array {
  return typeof body === 'string' ? new TextEncoder().encode(body) : body;
}

/** Like an S3 ETag, a tag depends on the content alone. */
export function tagOf(body: Uint8Array | string): string {
  return createHash('sha256').update(body).digest('hex');
}

/** Whether a write's `ifTag` holds for an object with this tag, or for a missing one. */
export function conditionHolds(ifTag: string | null | undefined, tag: string | undefined): boolean {
  return ifTag === undefined || ifTag === (tag ?? null);
}

/** One page of keys in S3's order, which is that of their UTF-8 bytes. */
export function pageOf(
  keys: Iterable<string>,
  prefix: string,
  options: ListOptions,
): { keys: string[]; more: boolean } {
  const after = Buffer.from(options.after ?? '');
  const limit = Math.min(options.limit ?? PAGE_SIZE, PAGE_SIZE);
  const matches = [...keys]
    .filter((key) => key.startsWith(prefix))
    .map((key) => ({ key, bytes: Buffer.from(key) }))
    .filter(({ bytes }) => bytes.compare(after) > 0)
    .sort((a, b) => a.bytes.compare(b.bytes));
  return { keys: matches.slice(0, limit).map(({ key }) => key), more: matches.length > limit };
}
