import { setTimeout as sleep } from "node:timers/promises";
import {
  GetObjectCommand,
  type GetObjectCommandOutput,
  HeadObjectCommand,
  PutObjectCommand,
  paginateListObjectsV2,
  type S3Client,
} from "@aws-sdk/client-s3";
import { CONTENT_TYPES, type OutputFile } from "../report/output-file.ts";
import { DownloadError, httpStatusOf, namedByStatus } from "./aws-errors.ts";
import { CALL_ATTEMPTS } from "./client-config.ts";
import type { Upload } from "./event.ts";

const CALLS_AT_ONCE = 16;
const CONFLICT_TRIES = 6;

export interface Stored<Value> {
  value: Value;
  eTag: string;
  /** Epoch milliseconds, to the second. */
  written: number;
}

function unquoted(eTag: string | undefined): string {
  return (eTag ?? "").replaceAll('"', "");
}

/** By version where the bucket keeps versions, and otherwise by content. */
export function isSameObject(upload: Upload, other: Upload): boolean {
  return upload.versionId && upload.versionId !== "null"
    ? upload.versionId === other.versionId
    : upload.eTag === other.eTag;
}

export function jsonFile(path: string, value: unknown): OutputFile {
  return { path, contentType: CONTENT_TYPES.json, body: JSON.stringify(value) };
}

/** Only 404 means absent. A 403 is a missing permission, and must never pass for an empty key. */
async function unlessAbsent<Value>(request: Promise<Value>): Promise<Value | undefined> {
  try {
    return await request;
  } catch (error) {
    if (httpStatusOf(error) === 404 && (error as Error).name !== "NoSuchBucket") return undefined;
    throw error;
  }
}

function backOff(tries: number): Promise<void> {
  return sleep(Math.random() * 50 * 2 ** tries);
}

/** Makes a call for each item, a few at a time. */
export async function inBatches<Item, Value>(items: Item[], call: (item: Item) => Promise<Value>): Promise<Value[]> {
  const values: Value[] = [];
  for (let first = 0; first < items.length; first += CALLS_AT_ONCE)
    values.push(...(await Promise.all(items.slice(first, first + CALLS_AT_ONCE).map(call))));
  return values;
}

/** One bucket. Reads give `undefined` for an absent key. */
export class Store {
  readonly bucket: string;
  readonly #s3: S3Client;

  constructor(s3: S3Client, bucket: string) {
    this.#s3 = s3;
    this.bucket = bucket;
  }

  async head(key: string, versionId?: string): Promise<Upload | undefined> {
    const request = new HeadObjectCommand({ Bucket: this.bucket, Key: key, VersionId: versionId });
    const found = await unlessAbsent(this.#s3.send(request)).catch((error: unknown) => {
      throw namedByStatus(error);
    });
    return found && { key, versionId: found.VersionId, eTag: unquoted(found.ETag), size: found.ContentLength ?? 0 };
  }

  /** With `only.eTag`, an object with other content counts as absent and is not downloaded. */
  async getBytes(key: string, only: Partial<Upload> = {}): Promise<Stored<Uint8Array> | undefined> {
    for (let tries = 1; ; tries++) {
      const found = await this.#beginDownload(key, only);
      try {
        const value = await found?.Body?.transformToByteArray();
        return value && { value, eTag: unquoted(found?.ETag), written: found?.LastModified?.getTime() ?? 0 };
      } catch (cause) {
        // The SDK's own retries end when the headers have come.
        if (tries === CALL_ATTEMPTS) throw new DownloadError(`A download broke off ${tries} times.`, { cause });
        await backOff(tries);
      }
    }
  }

  async #beginDownload(key: string, only: Partial<Upload>): Promise<GetObjectCommandOutput | undefined> {
    const choice = only.versionId ? { VersionId: only.versionId } : { IfMatch: only.eTag && `"${only.eTag}"` };
    try {
      return await unlessAbsent(this.#s3.send(new GetObjectCommand({ Bucket: this.bucket, Key: key, ...choice })));
    } catch (error) {
      if (httpStatusOf(error) === 412) return undefined;
      throw error;
    }
  }

  /** A JSON object, where its version and time do not matter. */
  async read<Value>(key: string): Promise<Value | undefined> {
    return (await this.getJson<Value>(key))?.value;
  }

  async getJson<Value>(key: string): Promise<Stored<Value> | undefined> {
    const found = await this.getBytes(key);
    return found && { ...found, value: JSON.parse(new TextDecoder().decode(found.value)) };
  }

  /** With a delimiter, the keys that go on past one are listed as their folders. */
  async list(prefix: string, delimiter?: "/"): Promise<string[]> {
    const request = { Bucket: this.bucket, Prefix: prefix, Delimiter: delimiter };
    const keys: string[] = [];
    for await (const page of paginateListObjectsV2({ client: this.#s3 }, request)) {
      keys.push(...(page.Contents ?? []).flatMap(({ Key }) => Key ?? []));
      keys.push(...(page.CommonPrefixes ?? []).flatMap(({ Prefix }) => Prefix ?? []));
    }
    return keys;
  }

  /** The file's `path` is its key. */
  async put(file: OutputFile, condition: { IfMatch?: string; IfNoneMatch?: string } = {}): Promise<Upload> {
    const { path: key, body, contentType } = file;
    const size = Buffer.byteLength(body);
    const content = { Body: body, ContentType: contentType, ContentLength: size };
    const { ETag, VersionId } = await this.#s3.send(
      new PutObjectCommand({ Bucket: this.bucket, Key: key, ...content, ...condition }),
    );
    return { key, versionId: VersionId, eTag: unquoted(ETag), size };
  }

  async putFiles(folder: string, files: OutputFile[]): Promise<void> {
    await inBatches(files, (file) => this.put({ ...file, path: folder + file.path }));
  }

  /** Writes only over the content `eTag`, or without one only to an empty key. False when another writer came first. */
  async putIfUnchanged(file: OutputFile, eTag?: string): Promise<boolean> {
    for (let tries = 1; ; tries++) {
      try {
        await this.put(file, eTag ? { IfMatch: `"${eTag}"` } : { IfNoneMatch: "*" });
        return true;
      } catch (error) {
        const status = httpStatusOf(error);
        if (status === 412 || (status === 404 && eTag)) return false;
        // 409: another conditional write was under way, and may yet fail.
        if (status !== 409 || tries === CONFLICT_TRIES) throw error;
        await backOff(tries);
      }
    }
  }

  /** Changes a JSON object atomically and returns what then stands. `change` gives back its argument to keep it. */
  async update<Value>(key: string, change: (current: Value | undefined) => Value): Promise<Value> {
    for (;;) {
      const current = await this.getJson<Value>(key);
      const next = change(current?.value);
      if (next === current?.value || (await this.putIfUnchanged(jsonFile(key, next), current?.eTag))) return next;
    }
  }
}
