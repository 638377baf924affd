import type { ReadDay } from "../formats/read-day.ts";
import type { Reading } from "../formats/read-options.ts";
import { differenceWarning, optionsAfter, type Precedent, type RecordedOptions } from "../formats/recorded-options.ts";
import { withEarlierContracts } from "../model/earlier-contracts.ts";
import type { ReadingRecord } from "../model/reading-record.ts";
import { type KeptRoads, ROADS_FILE } from "./kept-roads.ts";
import { Locator, type Sources } from "./locator.ts";

export interface RecordedDay extends ReadDay {
  /** For the schedule that is made from it. */
  reading: ReadingRecord;
  /** To be stored beside that schedule. */
  roads?: KeptRoads;
  /** How long the map took. */
  mapSeconds: number;
}

export interface Request extends Sources, Pick<Reading, "period"> {
  options: RecordedOptions;
  precedent?: Precedent;
  /** The options serve many files, so a column that this one lacks is no error. */
  spareColumns?: boolean;
}

/** Reads a day as its precedent was read, but for the options that are given, and records how. */
export async function readRecorded(
  read: (reading: Reading) => Promise<ReadDay>,
  request: Request,
): Promise<RecordedDay> {
  const { precedent = { defaults: {} }, period, map } = request;
  const [{ options, warnings }, { record, defaults }] = [optionsAfter(precedent, request.options), precedent];
  let kept: KeptRoads | undefined;
  const locator = new Locator({ map, kept: async (file) => (kept ??= await request.kept(file)) });
  const locate: Reading["locate"] = map || record?.roads ? (...day) => locator.locate(...day) : undefined;
  // A recorded column may be missing from a later export, or from the day that the export was converted to.
  const spareColumns = request.spareColumns ?? request.options.columns === undefined;
  const result = await read({ ...options, ...defaults, spareColumns, period, locate });

  const { roads, seconds: mapSeconds } = locator;
  if (roads && record?.roads && !kept) {
    const message = `The schedule's ${ROADS_FILE} is missing or damaged, so the road times were worked out again. They differ if the map has changed.`;
    warnings.push({ path: "map", message });
  }
  const { timeZone } = result.day;
  if (record?.timeZone !== undefined && record.timeZone !== timeZone && request.options.timeZone === undefined)
    warnings.push(differenceWarning("timeZone", record.timeZone, timeZone));
  const origin = roads && roads.id !== record?.roads?.id ? { id: roads.id } : record?.roads;
  const reading = { options: { ...options }, timeZone, ...(origin && { roads: origin }) };
  const day = precedent.hasEarlierContracts ? withEarlierContracts(result.day) : result.day;
  return { ...result, day, warnings: [...warnings, ...result.warnings], reading, roads, mapSeconds };
}
