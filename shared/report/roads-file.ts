import { type KeptRoads, ROADS_FILE } from "../maps/kept-roads.ts";
import { CONTENT_TYPES, type OutputFile } from "./output-file.ts";

/** A day that was not read on a map has none. */
export function roadsFiles(roads: KeptRoads | undefined): OutputFile[] {
  return roads ? [{ path: ROADS_FILE, contentType: CONTENT_TYPES.json, body: JSON.stringify(roads) }] : [];
}
