import { createWriteStream } from "node:fs";
import { mkdir, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import type { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { promisify } from "node:util";
import { GetObjectCommand } from "@aws-sdk/client-s3";
import yauzl, { type Entry, type ZipFile } from "yauzl";
import { type ReadDay, readDay } from "../formats/read-day.ts";
import type { ReadOptions } from "../formats/read-options.ts";
import { locatorFor, openMap } from "../maps/open-map.ts";
import { isServer, MapError, type RoadMap } from "../maps/road-map.ts";
import { s3 } from "./aws.ts";
import { optionalSetting } from "./settings.ts";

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
async function download(address: string): Promise<string> {
  const { hostname: Bucket, pathname } = new URL(address);
  const folder = join(tmpdir(), "homerounds-map");
  const archive = join(folder, "map.zip");
  await rm(folder, { recursive: true, force: true });
  await mkdir(folder);
  const { Body } = await s3.send(new GetObjectCommand({ Bucket, Key: pathname.slice(1) }));
  await pipeline(Body as Readable, createWriteStream(archive));
  await unzipTo(archive, folder);
  await rm(archive);
  return folder;
}

function unavailable(error: unknown): never {
  throw error instanceof MapError ? new MapUnavailableError("The map cannot be used.", { cause: error }) : error;
}

let opened: { source: string; map: RoadMap } | undefined;

/** A warm function keeps it. */
export async function stackMap(): Promise<RoadMap | undefined> {
  const source = optionalSetting("map");
  if (source === undefined) return undefined;
  if (opened?.source !== source)
    opened = { source, map: await openMap(isServer(source) ? source : await download(source)).catch(unavailable) };
  return opened.map;
}

/** Reads an upload, a day or a period, as the stack is set up to: on its map, and with what it knows of the agency's exports. */
export async function readUpload(bytes: Uint8Array): Promise<ReadDay> {
  const { timeZone, ...options }: ReadOptions = JSON.parse(optionalSetting("reading") ?? "{}");
  return readDay(bytes, {
    ...options,
    period: "dated",
    defaultTimeZone: timeZone,
    locate: locatorFor(await stackMap()),
  }).catch(unavailable);
}
