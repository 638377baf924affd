import * as z from "zod";

/** How a day's file was read. With the file, and the road times that it names, it gives the same day again. */
export const readingRecordSchema = z.object({
  options: z.record(z.string(), z.unknown()).describe("Those that were given, by the library's names."),
  timeZone: z
    .string()
    .optional()
    .describe("The day's, for a file without its own. The board's file does not state it otherwise."),
  isExport: z.boolean().optional().describe("The options' columns are those of an agency's export."),
  map: z.string().optional().describe("The map's folder, or a routing server's origin."),
  roads: z
    .object({ id: z.string(), folder: z.string().optional() })
    .optional()
    .describe("The id in the roads.json that has its road times, and the folder that a command wrote it to."),
});

export type ReadingRecord = z.infer<typeof readingRecordSchema>;

/** For a study's rows or points, any of whose schedules may be the one that is published. */
export function eachWithReading<Item extends { schedule: object }>(items: Item[], reading?: ReadingRecord): Item[] {
  return reading ? items.map((item) => ({ ...item, schedule: { ...item.schedule, reading } })) : items;
}
