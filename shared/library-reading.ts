import * as z from "zod";
import { type ReadDay, readDay as readBytes } from "./formats/read-day.ts";
import {
  type ReadOptions as FileOptions,
  readOptionsSchema as fileOptionsSchema,
  type Reading,
} from "./formats/read-options.ts";
import { assertOptions } from "./library.ts";
import type { BuildOptions, BuiltMap } from "./maps/build-map.ts";
import { locatorFor, openMap } from "./maps/open-map.ts";

export interface ReadOptions extends FileOptions {
  /** A folder from `buildMap`, or the address of your own Valhalla or OSRM server. */
  map?: string;
}

export const readOptionsSchema = fileOptionsSchema.extend({ map: z.string().min(1).optional() });

export async function readingFor({ map, ...others }: ReadOptions): Promise<Reading> {
  return { ...others, locate: locatorFor(map === undefined ? undefined : await openMap(map)) };
}

/** Reads a day or an agency's export in any format. Rejects with an InputError that lists every problem. */
export async function readDay(bytes: Uint8Array, options: ReadOptions = {}): Promise<ReadDay> {
  // `files.map(readDay)` passes an index.
  const given = typeof options === "object" ? options : {};
  assertOptions(given, readOptionsSchema);
  return readBytes(bytes, await readingFor(given));
}

/** Makes a map in `folder` from an OpenStreetMap extract. */
export async function buildMap(extract: string, folder: string, options: BuildOptions = {}): Promise<BuiltMap> {
  return (await import("./maps/build-map.ts")).buildMap(extract, folder, options);
}
