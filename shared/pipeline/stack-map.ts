import { createWriteStream } from "node:fs";
import { mkdir, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import type { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { promisify } from "node:util";
import { GetObjectCommand } from "@aws-sdk/client-s3";
import yauzl, { type Entry, type ZipFile } from "yauzl";
import type { Asking } from "../maps/ask-map.ts";
import { openMap } from "../maps/open-map.ts";
import { isServer, MapError, type RoadMap } from "../maps/road-map.ts";
import type { ReadingRecord } from "../model/reading-record.ts";
import { s3 } from "./aws.ts";
import { tryTo } from "./repeat.ts";
import { optionalSetting } from "./settings.ts";

/** For the map's download. It is half of the least that a solve leaves for writing. */
const SECONDS_FOR_A_PICTURE = 10;

/** The stack's map cannot be used. That is no fault of the upload, which is tried again. */
class MapUnavailableError extends Error {
  override name = "MapUnavailableError";
}

/** A map may be larger than the function's memory, so it is never held whole. */
async function unzipTo(archive: string, folder: string): Promise<void> {
  const zip = await promisify<string, yauzl.Options, ZipFile>(yauzl.open)(archive, { autoClose: false });
  const entries: Entry[] = [];
  await new Promise((resolve, reject) =>
    zip
      .on("entry", (entry) => entries.push(entry))
      .on("end", resolve)
      .on("error", reject),
  );
  try {
    for (const entry of entries.filter(({ fileName }) => !fileName.endsWith("/"))) {
      const path = join(folder, entry.fileName);
      await mkdir(dirname(path), { recursive: true });
      await pipeline(await promisify<Entry, Readable>(zip.openReadStream.bind(zip))(entry), createWriteStream(path));
    }
  } finally {
    zip.close();
  }
}

/** An attempt that died may have left part of it, and there is room for only one. */
async function download(address: string, signal: AbortSignal): Promise<string> {
  const { hostname: Bucket, pathname } = new URL(address);
  const folder = join(tmpdir(), "homerounds-map");
  const archive = join(folder, "map.zip");
  await rm(folder, { recursive: true, force: true });
  await mkdir(folder);
  const { Body } = await s3.send(new GetObjectCommand({ Bucket, Key: pathname.slice(1) }), { abortSignal: signal });
  await pipeline(Body as Readable, createWriteStream(archive), { signal });
  await unzipTo(archive, folder);
  await rm(archive);
  return folder;
}

export function unavailable(error: unknown): never {
  throw error instanceof MapError ? new MapUnavailableError("The map cannot be used.", { cause: error }) : error;
}

let opened: { source: string; map: Promise<RoadMap> } | undefined;

/** A warm function keeps it, and an upload that finds it still being unpacked waits for that. */
function open(source: string, signal: AbortSignal): Promise<RoadMap> {
  if (opened?.source === source) return opened.map;
  const map = isServer(source) ? openMap(source) : download(source, signal).then(openMap);
  opened = { source, map };
  return map.catch((error: unknown) => {
    opened = undefined;
    throw error;
  });
}

/** What opens the stack's map, if it has one. */
export function stackMap(): Asking["open"] | undefined {
  const source = optionalSetting("map");
  return source === undefined ? undefined : (signal) => open(source, signal);
}

/** Only a day on the map's road times has its roads drawn, and a picture is no reason to fail. */
export async function mapToDraw(reading: ReadingRecord | undefined): Promise<RoadMap | undefined> {
  const opening = reading?.roads && stackMap();
  return (
    opening &&
    tryTo("open the map", () => opening(AbortSignal.timeout(1000 * SECONDS_FOR_A_PICTURE)).catch(unavailable))
  );
}
