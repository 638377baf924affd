import { fileError, problemAt, quote, refusal } from "../../model/errors.ts";
import { LIMITS } from "../../model/limits.ts";
import { type Location, WHOLE_FILE } from "../../model/location.ts";
import { PLAN_FOR_DAY, SCHEDULE_FOR_DAY } from "../../model/parse-day.ts";
import { type Fields, Findings, fieldAt, idOf, type Notes, type Path } from "../../model/validate/findings.ts";
import { tooMany } from "../../model/validate/sizes.ts";
import type { Draft, Reading } from "../read-options.ts";
import type { Listed } from "../roster/carer-skills.ts";
import { makeRoomForCommutes } from "../roster/commutes.ts";
import { exportsAmong } from "../roster/find-exports.ts";
import { Roster, zoneIn } from "../roster/read-roster.ts";
import { CALL } from "../roster/roster-columns.ts";
import type { RosterTable } from "../roster/roster-table.ts";
import { exportDialect } from "../roster/side-sheets.ts";
import { cancellationColumns, weightyColumns } from "../roster/weighty-columns.ts";
import { type Sheet, sheetAt } from "../sheets/sheet.ts";
import { assembleLists, type Lists } from "./assemble.ts";
import { openTables, rowsOfDay, rowsOfPeriod } from "./day-tables.ts";
import type { Entry } from "./entries.ts";
import {
  applyLaw,
  completeCalendar,
  completeVisitIds,
  dropUnplacedAddresses,
  unifySpellings,
  warnOfMissingHours,
  warnOfNamesAsIds,
  warnOfStrayRows,
} from "./implied.ts";
import { readSettings } from "./read-settings.ts";
import type { OpenTable } from "./read-table.ts";
import { AS_SOLVED, assignRoles, PLAN_SHEETS, type Roles } from "./roles.ts";
import { indexPlaces, type TravelSheet } from "./travel-cells.ts";
import { isLegList, readLegs } from "./travel-legs.ts";
import { readMatrix } from "./travel-matrix.ts";
import { assertColumnsUsed } from "./user-columns.ts";
import { readMode } from "./values.ts";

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

function settingsIn(roles: Roles, options: Reading, notes: Notes): Entry {
  const settings = readSettings(roles.named.Settings, notes, options.dateOrder);
  settings.fields.timeZone = options.timeZone ?? settings.fields.timeZone ?? options.defaultTimeZone;
  return settings;
}

function listedIn(nurses: OpenTable | undefined): Listed {
  const has = (name: string): boolean => [...(nurses?.positions.keys() ?? [])].some(({ field }) => field[0] === name);
  return { skills: has("skills"), level: has("level"), languages: has("languages"), mode: has("mode") };
}

/** Beside an export a home address does not make the commute paid. In a workbook of our own shape it does, as its guide says. */
function leaveCommutesUnpaid(nurses: Entry[], hasOurShape: boolean): void {
  for (const { fields, has } of nurses)
    if (!hasOurShape || !(has("point") || has("home"))) fields.contract ??= "firstVisit";
}

/** Turns the sheets of a workbook, or CSV files, into a day file. Problems name the sheet and cell. */
export function readSheets(
  sheets: Sheet[],
  options: Reading,
  earlierWarnings: Notes["warnings"] = [],
  exported: RosterTable[] = exportsAmong(sheets, options),
): Draft {
  if (sheets.some(({ name }) => name === AS_SOLVED)) throw fileError("schedule-for-day", SCHEDULE_FOR_DAY);
  if (Object.values(PLAN_SHEETS).every((title) => sheets.some(({ name }) => name === title)))
    throw fileError("plan-for-day", PLAN_FOR_DAY);
  const notes: Notes = { problems: [], warnings: [...earlierWarnings] };
  const others = sheets.filter(({ rows }) => !exported.some(({ source }) => source.rows === rows));
  const roles = assignRoles(others, exported.length > 0 ? [] : ["Visits", "Nurses"], notes);
  const ofSettings: Notes = { problems: [], warnings: [] };
  const settings = settingsIn(roles, options, ofSettings);
  const dialect = exported.length > 0 ? exportDialect(zoneIn(settings)) : undefined;
  const tables = openTables(roles, settings.has("until") ? { ...options, period: "always" } : options, notes, dialect);
  assertColumnsUsed([...exported, ...tables.values()], options);
  for (const [name, table] of tables) {
    if (dialect)
      notes.problems.push(
        ...weightyColumns(
          table,
          table.rows.map(([, cells]) => cells),
        ),
      );
    else if (name === "Visits") notes.problems.push(...cancellationColumns(table));
  }
  if (roles.travel.length > LIMITS.modes) {
    notes.problems.push(problemAt(WHOLE_FILE, "too-many", tooMany(roles.travel.length, "travel sheets", LIMITS.modes)));
  }
  // With a sheet or column missing, every row would be wrong for the same reason.
  const isMisshapen = notes.problems.length > 0;
  notes.problems.push(...ofSettings.problems);
  notes.warnings.push(...ofSettings.warnings);
  const roster = exported.length > 0 ? new Roster(exported, settings, options, notes) : undefined;
  const reading: Reading = roster
    ? { ...options, date: roster.date, until: roster.until, period: roster.until === undefined ? undefined : "always" }
    : options;
  const {
    date,
    until,
    rows: given,
  } = rowsOfPeriod(tables, reading, settings, notes) ?? rowsOfDay(tables, reading, settings, notes);
  if (isMisshapen) throw refusal(notes.problems);

  completeCalendar(settings, date, notes, options.defaultDate);
  if (until) settings.fields.until = until;
  applyLaw(settings, notes);
  if (!options.locate || roles.travel.length > 0) dropUnplacedAddresses(given, settings, notes);
  // Such a workbook could be read before there were exports, and stays of the first version.
  const hasOurShape = roles.named.Settings && roles.named.Nurses && exported[0]?.positions.has(CALL.minutes);
  if (roster && !hasOurShape) settings.fields.version ??= 2;
  if (roster && !settings.has("point") && !settings.has("clinic"))
    leaveCommutesUnpaid(given.Nurses ?? [], !!hasOurShape);
  const rows = roster?.rowsWith(given, listedIn(tables.get("Nurses")), settings) ?? given;
  if (!roster) {
    completeVisitIds(rows, tables.get("Visits"));
    warnOfStrayRows(rows, notes);
    warnOfMissingHours(rows, notes);
  }
  const lists = assembleLists(rows, settings, roles.travel.length > 0, notes);
  if (!settings.fields.exactSpelling) unifySpellings(lists);
  if (!roster) warnOfNamesAsIds(lists, notes);
  const travel = readTravel(roles, lists.places, notes);
  const file = {
    ...dayFields(settings),
    ...Object.fromEntries(Object.entries(lists).map(([name, items]) => [name, items.map(({ fields }) => fields)])),
    travel: Object.fromEntries([...travel].map(([mode, { matrix }]) => [mode, matrix])),
  };

  function locate(path: Path): Location {
    const [list, key, ...field] = path;
    if (list === "travel")
      return travel.get(key as string)?.locate(...(field as number[])) ?? sheetAt({ name: "Travel", title: "Travel" });
    if (list === "clinic" && !settings.has("clinic")) return settings.locate(["point"]);
    if (!Object.hasOwn(lists, list)) return settings.locate(path);
    return lists[list as keyof Lists][key as number]?.locate(field) ?? fieldAt([list]);
  }
  return {
    file,
    findings: new Findings(file, locate, notes),
    complete: roster && ((day) => makeRoomForCommutes(day, roster.rostered)),
  };
}
