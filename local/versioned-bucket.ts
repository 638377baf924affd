import { randomUUID } from "node:crypto";
import { DeleteObjectCommand, PutObjectCommand, type S3Client } from "@aws-sdk/client-s3";
import type { SQSClient } from "@aws-sdk/client-sqs";
import { Store, type Stored } from "../shared/pipeline/store.ts";
import { BucketEvents } from "./bucket-events.ts";
import { type Call, type Reply, serviceError } from "./calls.ts";

interface Version {
  versionId: string;
  /** A delete marker has none. */
  content?: Omit<Stored<Uint8Array>, "written">;
}

type Headers = Record<string, string>;

function headersOf(version: Version | undefined): Headers {
  if (!version) return {};
  return { "x-amz-version-id": version.versionId, ...(!version.content && { "x-amz-delete-marker": "true" }) };
}

/**
 * Versioning, which fauxqs lacks. fauxqs goes on holding each key's current object, and so decides listings and
 * conditional writes; the history is kept here. ListObjectVersions and DeleteObjects are not covered.
 */
export class VersionedBucket {
  readonly #name: string;
  readonly #s3: S3Client;
  readonly #events: BucketEvents;
  /** By key, oldest first. */
  readonly #histories = new Map<string, Version[]>();
  #deleting: Promise<unknown> = Promise.resolve();

  /** The clients' calls must reach fauxqs directly. */
  constructor(name: string, s3: S3Client, sqs: SQSClient) {
    this.#name = name;
    this.#s3 = s3;
    this.#events = new BucketEvents(sqs, name);
  }

  /** Answers the calls that fauxqs would get wrong. */
  async answer(call: Call): Promise<Reply | undefined> {
    if (call.method === "DELETE" && call.key && !call.query.uploadId) {
      const deleted = this.#deleting.then(() => this.#delete(call));
      this.#deleting = deleted.catch(() => {});
      return deleted;
    }
    // A deletion changes the history and then fauxqs, and nobody may look in between.
    await this.#deleting;
    if (call.action === "s3:GetObjectVersion") return this.#read(call);
    if (call.method !== "PUT" || !("notification" in call.query)) return undefined;
    this.#events.configure(String(call.body));
    return { status: 200 };
  }

  /** Takes note of what fauxqs has done, and returns the headers that its answer lacks. */
  async follow(call: Call, status: number, eTag: string): Promise<Headers> {
    const { action, key, method, query, headers } = call;
    if (action === "s3:GetObject") return headersOf(this.#histories.get(key)?.at(-1));
    const createsObject = action === "s3:PutObject" && key && (method === "PUT" ? !query.uploadId : query.uploadId);
    if (!createsObject || status !== 200) return {};
    const how = query.uploadId ? "CompleteMultipartUpload" : headers["x-amz-copy-source"] ? "Copy" : "Put";
    const content =
      how === "Put" && !headers["content-encoding"]
        ? { value: (call.body as Uint8Array | undefined) ?? new Uint8Array(), eTag: eTag.replaceAll('"', "") }
        : await new Store(this.#s3, this.#name).getBytes(key);
    const version = { versionId: randomUUID(), content };
    this.#histories.set(key, [...(this.#histories.get(key) ?? []), version]);
    const object = { key, versionId: version.versionId, eTag: content?.eTag, size: content?.value.length };
    await this.#events.send(`ObjectCreated:${how}`, object);
    return headersOf(version);
  }

  #read(call: Call): Reply {
    const version = this.#histories.get(call.key)?.find(({ versionId }) => versionId === call.query.versionId);
    if (!version) return serviceError(call, 404, "NoSuchVersion");
    if (!version.content) return { ...serviceError(call, 405, "MethodNotAllowed"), headers: headersOf(version) };
    const { value, eTag } = version.content;
    return { status: 200, headers: { ...headersOf(version), etag: `"${eTag}"` }, body: value };
  }

  async #delete({ key, query }: Call): Promise<Reply> {
    const history = this.#histories.get(key) ?? [];
    const isPermanent = query.versionId !== undefined;
    const version = isPermanent
      ? history.find(({ versionId }) => versionId === query.versionId)
      : { versionId: randomUUID() };
    if (!version) return { status: 204 };
    const left = isPermanent ? history.filter((other) => other !== version) : [...history, version];
    this.#histories.set(key, left);
    const [place, Body] = [{ Bucket: this.#name, Key: key }, left.at(-1)?.content?.value];
    if (Body) await this.#s3.send(new PutObjectCommand({ ...place, Body }));
    else await this.#s3.send(new DeleteObjectCommand(place));
    const eventName = `ObjectRemoved:${isPermanent ? "Delete" : "DeleteMarkerCreated"}`;
    await this.#events.send(eventName, { key, versionId: version.versionId });
    return { status: 204, headers: headersOf(version) };
  }
}
