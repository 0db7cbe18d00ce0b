import type { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import {
  DeleteObjectCommand,
  GetObjectCommand,
  type GetObjectCommandOutput,
  ListObjectsV2Command,
  PutObjectCommand,
  S3Client,
  type S3ClientConfig,
  type S3ServiceException,
} from '@aws-sdk/client-s3';
import { bytesOf } from '../../input/bytes.ts';
import { CLIENT_SETTINGS } from '../aws.ts';
import { TEMPORARY_TAG } from '../keys.ts';
import {
  type GetOptions,
  type ListedObject,
  type ListOptions,
  ObjectTooLarge,
  PAGE_SIZE,
  type PutOptions,
  type Store,
  type StoredObject,
} from './store.ts';

/** The SDK retries 500 and 503 by itself, but not the 409 that two racing conditional writes get. */
const CONFLICT_ATTEMPTS = 7;
const FIRST_BACKOFF_MS = 25;

export function createS3Client(config: S3ClientConfig = {}): S3Client {
  // A server named by address has no host name for each bucket.
  const forcePathStyle = Boolean(process.env.AWS_ENDPOINT_URL_S3 ?? process.env.AWS_ENDPOINT_URL);
  return new S3Client({ forcePathStyle, ...CLIENT_SETTINGS, ...config });
}

function replyOf(error: unknown): { httpStatusCode?: number; attempts?: number } {
  return (error as Partial<S3ServiceException>).$metadata ?? {};
}

function isMissing(error: unknown): boolean {
  return error instanceof Error && (error.name === 'NoSuchKey' || error.name === 'NoSuchVersion');
}

export class S3Store implements Store {
  readonly #bucket: string;
  readonly #client: S3Client;

  constructor(bucket: string, client: S3Client = createS3Client()) {
    this.#bucket = bucket;
    this.#client = client;
  }

  async get(key: string, { maxBytes = Infinity, version }: GetOptions = {}): Promise<StoredObject | undefined> {
    let reply: GetObjectCommandOutput;
    try {
      reply = await this.#client.send(new GetObjectCommand({ Bucket: this.#bucket, Key: key, VersionId: version }));
    } catch (error) {
      if (isMissing(error)) return undefined;
      throw error;
    }
    const size = reply.ContentLength ?? 0;
    if (size > maxBytes) {
      // Only the headers have been read. Dropping the connection spares the rest.
      (reply.Body as Readable).on('error', () => {}).destroy();
      throw new ObjectTooLarge(key, size);
    }
    return { body: (await reply.Body?.transformToByteArray()) ?? new Uint8Array(), tag: reply.ETag ?? '' };
  }

  async put(
    key: string,
    body: Uint8Array | string,
    { contentType, ifTag, temporary }: PutOptions = {},
  ): Promise<boolean> {
    const bytes = bytesOf(body);
    const input = {
      Bucket: this.#bucket,
      Key: key,
      Body: bytes,
      ContentType: contentType,
      Tagging: temporary ? `${TEMPORARY_TAG.key}=${TEMPORARY_TAG.value}` : undefined,
      IfMatch: ifTag ?? undefined,
      IfNoneMatch: ifTag === null ? '*' : undefined,
    };
    for (let attempt = 1; ; attempt++) {
      try {
        await this.#client.send(new PutObjectCommand(input));
        return true;
      } catch (error) {
        const { httpStatusCode, attempts = 1 } = replyOf(error);
        // When the SDK repeats a write whose reply was lost, the write fails against its own first try.
        if (httpStatusCode === 412) return attempts > 1 && (await this.#holds(key, bytes));
        if (ifTag && isMissing(error)) return false;
        if (httpStatusCode !== 409 || attempt === CONFLICT_ATTEMPTS) throw error;
        await sleep(Math.random() * FIRST_BACKOFF_MS * 2 ** attempt);
      }
    }
  }

  async delete(key: string): Promise<void> {
    await this.#client.send(new DeleteObjectCommand({ Bucket: this.#bucket, Key: key }));
  }

  async list(prefix: string, options: ListOptions = {}): Promise<{ objects: ListedObject[]; more: boolean }> {
    const { Contents = [], IsTruncated = false } = await this.#client.send(
      new ListObjectsV2Command({
        Bucket: this.#bucket,
        Prefix: prefix,
        StartAfter: options.after,
        MaxKeys: Math.min(options.limit ?? PAGE_SIZE, PAGE_SIZE),
      }),
    );
    const objects = Contents.map(({ Key = '', Size = 0, ETag = '' }) => ({ key: Key, size: Size, tag: ETag }));
    return { objects, more: IsTruncated };
  }

  async #holds(key: string, bytes: Uint8Array): Promise<boolean> {
    const object = await this.get(key);
    return object !== undefined && Buffer.compare(object.body, bytes) === 0;
  }
}
