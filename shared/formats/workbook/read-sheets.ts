import { fileError, problemAt, quote, refusal } from "../../model/errors.ts";
import { LIMITS } from "../../model/limits.ts";
import { type Location, WHOLE_FILE } from "../../model/location.ts";
import { type ParsedDay, SCHEDULE_FOR_DAY, validateDay } from "../../model/parse-day.ts";
import type { Notes } from "../../model/validate/findings.ts";
import { type Fields, Findings, fieldAt, idOf, type Path } from "../../model/validate/findings.ts";
import { tooMany } from "../../model/validate/sizes.ts";
import { type Sheet, sheetAt } from "../sheets/sheet.ts";
import { assembleLists, type Lists, type Rows } from "./assemble.ts";
import { TABLES, type TableName } from "./columns.ts";
import type { Entry } from "./entries.ts";
import {
  applyLaw,
  completeDate,
  completeVisitIds,
  unifySpellings,
  warnOfMissingHours,
  warnOfNamesAsIds,
  warnOfStrayRows,
} from "./implied.ts";
import { readSettings } from "./read-settings.ts";
import { cellsOfKind, type OpenTable, openTable, readRows } from "./read-table.ts";
import { AS_SOLVED, assignRoles, type Roles } from "./roles.ts";
import { indexPlaces, type TravelSheet } from "./travel-cells.ts";
import { isLegList, readLegs } from "./travel-legs.ts";
import { readMatrix } from "./travel-matrix.ts";
import { firstDate, readMode } from "./values.ts";

const MOST_ROWS: Record<TableName, number> = {
  Visits: LIMITS.visits,
  Nurses: LIMITS.nurses,
  Patients: LIMITS.patients,
  Shifts: LIMITS.nurses * LIMITS.shiftsPerNurse,
  Appointments: LIMITS.nurses * LIMITS.appointmentsPerNurse,
  Links: LIMITS.links,
  Places: LIMITS.places,
};

function openTables(roles: Roles, notes: Notes): [TableName, OpenTable][] {
  return (Object.keys(TABLES) as TableName[]).flatMap((name) => {
    const sheet = roles.named[name];
    const table = sheet && openTable(sheet, TABLES[name], MOST_ROWS[name], notes);
    return table?.rows.length ? [[name, table] as [TableName, OpenTable]] : [];
  });
}

function readTravel(roles: Roles, places: Lists["places"], notes: Notes): Map<string, TravelSheet> {
  const byMode = new Map<string, TravelSheet>();
  const ids = places.map(({ fields }) => idOf(fields.id) ?? "");
  // Without sound places, which validation reports, a matrix has no meaning.
  if (new Set(ids).size < ids.length || ids.includes("") || ids.length > LIMITS.places) return byMode;
  for (const { sheet, suffix } of roles.travel) {
    const read = isLegList(sheet) ? readLegs : readMatrix;
    for (const travel of read(sheet, suffix === "" ? "car" : readMode(suffix), indexPlaces(ids), notes)) {
      const earlier = byMode.get(travel.mode);
      if (!earlier) byMode.set(travel.mode, travel);
      else
        notes.problems.push(
          problemAt(
            sheetAt(sheet),
            "given-twice",
            `${earlier.locate().path} gives travel by ${quote(travel.mode)} too. Keep one.`,
          ),
        );
    }
    if (byMode.size > LIMITS.modes) break;
  }
  return byMode;
}

function dayFields(settings: Entry): Fields {
  const { point: _point, exactSpelling: _exact, law: _law, staffing, ...fields } = settings.fields;
  const { staffing: range, ...studies } = (fields.studies ?? {}) as Fields;
  // Workbooks from before there was a second version have no such setting.
  return { version: 1, ...fields, studies: { ...studies, staffing: (staffing ?? range) ? (range ?? {}) : undefined } };
}

/** Turns the sheets of a workbook, or CSV files, into a day. Problems name the sheet and cell. */
export function readSheets(sheets: Sheet[], earlierWarnings: Notes["warnings"] = []): ParsedDay {
  if (sheets.some(({ name }) => name === AS_SOLVED)) throw fileError("schedule-for-day", SCHEDULE_FOR_DAY);
  const notes: Notes = { problems: [], warnings: [...earlierWarnings] };
  const roles = assignRoles(sheets, notes);
  const tables = openTables(roles, notes);
  if (roles.travel.length > LIMITS.modes) {
    notes.problems.push(problemAt(WHOLE_FILE, "too-many", tooMany(roles.travel.length, "travel sheets", LIMITS.modes)));
  }
  // With a sheet or column missing, every row would be wrong for the same reason.
  const isMisshapen = notes.problems.length > 0;
  const settings = readSettings(roles.named.Settings, notes);
  const date =
    (settings.fields.date as string | undefined) ??
    firstDate(tables.flatMap(([, table]) => cellsOfKind(table, "date")));
  const rows: Rows = Object.fromEntries(tables.map(([name, table]) => [name, readRows(table, date ?? "", notes)]));
  if (isMisshapen) throw refusal(notes.problems);

  const locateDate = completeDate(settings, rows, notes);
  applyLaw(settings, notes);
  completeVisitIds(rows, tables.find(([name]) => name === "Visits")?.[1]);
  warnOfStrayRows(rows, notes);
  warnOfMissingHours(rows, notes);
  const lists = assembleLists(rows, settings, roles.travel.length > 0, notes);
  if (!settings.fields.exactSpelling) unifySpellings(lists);
  warnOfNamesAsIds(lists, notes);
  const travel = readTravel(roles, lists.places, notes);
  const file = {
    ...dayFields(settings),
    ...Object.fromEntries(Object.entries(lists).map(([name, items]) => [name, items.map(({ fields }) => fields)])),
    travel: Object.fromEntries([...travel].map(([mode, { matrix }]) => [mode, matrix])),
  };

  function locate(path: Path): Location {
    const [list, key, ...field] = path;
    if (list === "date") return locateDate();
    if (list === "travel")
      return travel.get(key as string)?.locate(...(field as number[])) ?? sheetAt({ name: "Travel", title: "Travel" });
    if (list === "clinic" && !settings.has("clinic")) return settings.locate(["point"]);
    if (!Object.hasOwn(lists, list)) return settings.locate(path);
    return lists[list as keyof Lists][key as number]?.locate(field) ?? fieldAt([list]);
  }
  return validateDay(file, new Findings(file, locate, notes));
}
