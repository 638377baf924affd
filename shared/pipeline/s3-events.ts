import * as z from "zod";
import type { Run } from "./event.ts";
import { PREFIXES, pathOf, runOf } from "./keys.ts";

/** Only what is used is pinned: S3 adds fields and moves `eventVersion`. */
const messageSchema = z.union([
  z.object({ Event: z.literal("s3:TestEvent") }).transform(() => ({ Records: [] })),
  z.object({ Records: z.array(z.looseObject({ eventName: z.string() })) }),
]);

const creationSchema = z.object({
  s3: z.object({
    bucket: z.object({ name: z.string() }),
    object: z.object({
      key: z.string(),
      size: z.number().default(0),
      eTag: z.string(),
      versionId: z.string().nullish(),
      sequencer: z.hex().min(1),
    }),
  }),
});

const FOLDER_MARKER = /^$|_\$folder\$$|^\.(git)?keep$/;
const LOCK_FILE = /^~\$|^\.~lock\..*#$|^\.#|^#.*#$|^\..*\.sw[a-p]$|~$|\.(tmp|part|filepart|crdownload)$/i;
const DESKTOP_FILE = /^\._|^(\.DS_Store|Thumbs\.db|desktop\.ini)$/i;

/** What consoles, editors and desktops leave in a folder. Nobody meant to upload it. */
export function isClutter(key: string): boolean {
  const name = key.slice(key.lastIndexOf("/") + 1);
  return [FOLDER_MARKER, LOCK_FILE, DESKTOP_FILE].some((pattern) => pattern.test(name));
}

function runFor(record: unknown): Run {
  const { bucket, object } = creationSchema.parse(record).s3;
  const key = decodeURIComponent(object.key.replaceAll("+", " "));
  // While versioning is suspended, every upload has the version "null".
  const versionId = object.versionId && object.versionId !== "null" ? object.versionId : undefined;
  return {
    bucket: bucket.name,
    upload: { key, versionId, eTag: object.eTag, size: object.size },
    path: pathOf(key),
    run: runOf(object.sequencer),
  };
}

/** The uploads that a queue message tells of. Throws if it is not from S3. */
export function uploadsIn(body: string): Run[] {
  return messageSchema
    .parse(JSON.parse(body))
    .Records.filter(({ eventName }) => eventName.startsWith("ObjectCreated:"))
    .map(runFor)
    .filter(({ upload }) => upload.key.startsWith(PREFIXES.inbox) && !isClutter(upload.key));
}
