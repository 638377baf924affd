import type { ReadDay } from "../formats/read-day.ts";
import type { Reading } from "../formats/read-options.ts";
import { differenceWarning, optionsAfter, type Precedent, type RecordedOptions } from "../formats/recorded-options.ts";
import { withEarlierContracts } from "../model/earlier-contracts.ts";
import { InputError } from "../model/errors.ts";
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
  servesManyFiles?: boolean;
}

type Read = (reading: Reading) => Promise<ReadDay>;

/** Only an export's reader says what it has understood. */
function isExport({ warnings }: ReadDay): boolean {
  return warnings.some(({ path }) => path === "Understood");
}

/** An export's columns would be misread in the workbook that it was converted to, which has our own headers and its rota. */
async function isConverted(read: Read, reading: Reading): Promise<boolean> {
  const result = await read({ ...reading, columns: undefined }).catch((error: unknown) =>
    error instanceof InputError ? undefined : Promise.reject(error),
  );
  return result !== undefined && !isExport(result) && result.day.visits.some(({ planned }) => planned);
}

/** Reads a day as its precedent was read, but for the options that are given, and records how. */
export async function readRecorded(read: Read, request: Request): Promise<RecordedDay> {
  const { precedent = { defaults: {} }, period, map } = request;
  const [{ options, warnings }, { record, defaults }] = [optionsAfter(precedent, request.options), precedent];
  let kept: KeptRoads | undefined;
  const locator = new Locator({ map, kept: async (file) => (kept ??= await request.kept(file)) });
  const locate: Reading["locate"] = map || record?.roads ? (...day) => locator.locate(...day) : undefined;
  const typed = request.servesManyFiles ? {} : (request.options.columns ?? {});
  // A later export may lack a recorded column.
  const spareColumns = Object.keys(options.columns ?? {}).filter((header) => !Object.hasOwn(typed, header));
  const how = { ...options, ...defaults, spareColumns, period };
  const converted = record?.isExport && spareColumns.length > 0 && (await isConverted(read, how));
  const result = await read({ ...how, ...(converted && { columns: typed }), locate });

  const { roads, seconds: mapSeconds } = locator;
  if (roads && record?.roads && !kept) {
    const message = `The schedule's ${ROADS_FILE} is missing or damaged, so the road times were worked out again. They differ if the map has changed.`;
    warnings.push({ path: "map", message });
  }
  const { timeZone } = result.day;
  if (record?.timeZone !== undefined && record.timeZone !== timeZone && request.options.timeZone === undefined)
    warnings.push(differenceWarning("timeZone", record.timeZone, timeZone));
  const origin = roads && roads.id !== record?.roads?.id ? { id: roads.id } : record?.roads;
  const reading = {
    options: { ...options },
    timeZone,
    ...(options.columns && (converted || isExport(result)) && { isExport: true }),
    ...(origin && { roads: origin }),
  };
  const day = precedent.hasEarlierContracts ? withEarlierContracts(result.day) : result.day;
  return { ...result, day, warnings: [...warnings, ...result.warnings], reading, roads, mapSeconds };
}
