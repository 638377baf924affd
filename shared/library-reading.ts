import * as z from "zod";
import { type ReadDay, readDay as readBytes } from "./formats/read-day.ts";
import { type ReadOptions as FileOptions, readOptionsSchema as fileOptionsSchema } from "./formats/read-options.ts";
import { assertOptions } from "./library.ts";
import { type RecordOptions, readAndRecord, recordOptionsShape } from "./library-record.ts";
import type { BuildOptions, BuiltMap } from "./maps/build-map.ts";

export interface ReadOptions extends FileOptions, RecordOptions {}

export const readOptionsSchema = fileOptionsSchema.extend(recordOptionsShape);

const aroundSchema = z.object({
  around: z.instanceof(Uint8Array, { error: "Must be the bytes of a file" }).optional(),
  reading: fileOptionsSchema.optional(),
});

/** Reads a day or an agency's export in any format. Rejects with an InputError that lists every problem. */
export async function readDay(bytes: Uint8Array, options: ReadOptions = {}): Promise<ReadDay> {
  // `files.map(readDay)` passes an index.
  const given = typeof options === "object" ? options : {};
  assertOptions(given, readOptionsSchema);
  return readAndRecord(bytes, given);
}

export interface BuildMapOptions extends BuildOptions {
  /** A day, a period or an export. Only the area of its places is taken, and the extract may then have 2 GB. */
  around?: Uint8Array;
  /** How to read `around`. */
  reading?: FileOptions;
}

/** Makes a map in `folder` from an OpenStreetMap extract. */
export async function buildMap(extract: string, folder: string, options: BuildMapOptions = {}): Promise<BuiltMap> {
  const { around, reading, ...building } = options;
  assertOptions({ around, reading }, aroundSchema);
  const { buildMap: build } = await import("./maps/build-map.ts");
  return build(extract, folder, building, around && ((more) => readBytes(around, { ...reading, ...more })));
}
