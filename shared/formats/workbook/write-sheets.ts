import type { Day, Matrix, Place } from "../../model/day.ts";
import { clockOfFile } from "../../model/period.ts";
import type { DayClock } from "../../model/time.ts";
import { valueAt } from "../../model/validate/findings.ts";
import { spellId } from "../sheets/cells.ts";
import type { SheetContent } from "../sheets/sheet.ts";
import type { Column } from "./column.ts";
import { TABLES, type TableName } from "./columns.ts";
import { layOut } from "./layout.ts";
import { SETTINGS, SETTINGS_HEADER } from "./settings.ts";
import { NONE, spellMode, spellValue } from "./values.ts";

/** Columns for what stands on another sheet, or for place ids that follow from the row, would only mislead. */
function isWritten({ help, field }: Column, records: object[]): boolean {
  if (!help) return false;
  const isPlaceId = ["person.place", "home"].includes(field.join("."));
  if (isPlaceId) return records.some((record) => valueAt(record, field) !== undefined);
  const isMovable = ["point", "person", "shift"].includes(String(field[0]));
  return !isMovable || records.some((record) => field[0] in record);
}

function tableSheet(name: TableName, records: object[], clock: DayClock): SheetContent {
  const columns = TABLES[name].filter((column) => isWritten(column, records));
  const rows = records.map((record) =>
    columns.map(({ kind, field }) => spellValue(kind, valueAt(record, field), clock)),
  );
  return { name, rows: [columns.map(({ header }) => header), ...rows] };
}

function settingsSheet(settings: object, clock: DayClock): SheetContent {
  const rows = SETTINGS.flatMap(({ header, kind, field, help }) =>
    help ? [[header, spellValue(kind, valueAt(settings, field), clock), help]] : [],
  );
  return { name: "Settings", rows: [SETTINGS_HEADER, ...rows] };
}

function travelSheet([mode, matrix]: [string, Matrix], index: number, places: Place[]): SheetContent {
  const ids = places.map(({ id }) => spellId(id));
  const rows = matrix.map((row, from) => [ids[from], ...row.map((minutes) => minutes ?? NONE)]);
  // Not every mode can be part of a sheet's or a file's name, so the corner has the last word.
  return {
    name: `Travel ${/^[a-z]{1,20}$/.test(mode) ? mode : index + 1}`,
    rows: [[`Mode: ${spellMode(mode)}`, ...ids], ...rows],
  };
}

/** The sheets that `readSheets` reads as this very day. They are as few as the day allows. */
export function writeSheets(day: Day): SheetContent[] {
  const clock = clockOfFile(day);
  const { records, settings } = layOut(day);
  const [visits, nurses, ...others] = Object.entries(records).map(([name, list]) =>
    tableSheet(name as TableName, list, clock),
  );
  const travel = Object.entries(day.travel).map((entry, index) => travelSheet(entry, index, day.places));
  return [visits, nurses, settingsSheet(settings, clock), ...others.filter(({ rows }) => rows.length > 1), ...travel];
}
