import * as z from "zod";
import type { Matrix } from "../model/day.ts";

/** What a run's folder calls them. */
export const ROADS_FILE = "roads.json";

/** A schema's own walk over millions of cells would take seconds. */
function isMatrix(value: unknown): boolean {
  const isCell = (cell: unknown): boolean => cell === null || (typeof cell === "number" && cell >= 0);
  return (
    Array.isArray(value) && value.every((row) => Array.isArray(row) && row.length === value.length && row.every(isCell))
  );
}

const roadsSchema = z
  .object({
    version: z.literal(1),
    /** It stays when places are added, so a schedule still finds its times after a re-plan. */
    id: z.string(),
    /** Those that were asked for. A server finds none. */
    addresses: z.array(z.object({ address: z.string(), lat: z.number().optional(), lon: z.number().optional() })),
    /** The matrices' rows and columns, each as its `pointKey`. */
    points: z.array(z.string()),
    /** By mode. `null`: the map does not know it. */
    minutes: z.record(z.string(), z.custom<Matrix>(isMatrix).nullable()),
    /** The map's warnings, each under a `placeKey`. They hold for as long as its answers are used. */
    doubts: z.array(z.object({ place: z.string(), message: z.string() })),
  })
  .refine(({ points, minutes }) => Object.values(minutes).every((rows) => !rows || rows.length === points.length));

/** All that a map has said of a day. It names no id or row, so it serves a later export too. */
export type KeptRoads = z.infer<typeof roadsSchema>;

/** Undefined if the file is damaged. */
export function parseRoads(bytes: Uint8Array): KeptRoads | undefined {
  try {
    return roadsSchema.safeParse(JSON.parse(new TextDecoder().decode(bytes))).data;
  } catch {
    return undefined;
  }
}

/** The kept matrix between these points. `otherwise` gives the legs that it lacks, by the points' indices. */
export function matrixFor(
  kept: KeptRoads | undefined,
  mode: string,
  points: (string | undefined)[],
  otherwise: (from: number, to: number) => number | null,
): Matrix {
  const known = kept?.minutes[mode] ?? [];
  const rowOf = new Map(known.map((_, row) => [kept?.points[row], row]));
  const rows = points.map((point) => rowOf.get(point));
  return rows.map((row, from) =>
    rows.map((column, to) => (row === undefined || column === undefined ? otherwise(from, to) : known[row][column])),
  );
}
