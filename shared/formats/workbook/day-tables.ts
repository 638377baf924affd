import { datesOf } from "../../model/dates.ts";
import { fileError, problemAt } from "../../model/errors.ts";
import { LIMITS } from "../../model/limits.ts";
import type { Notes } from "../../model/validate/findings.ts";
import { PERIOD_LIMITS, tooMany } from "../../model/validate/sizes.ts";
import type { Reading, ReadOptions } from "../read-options.ts";
import { type Cell, cellAt, cellName, isBlank, keyword, sheetAt } from "../sheets/sheet.ts";
import type { Rows } from "./assemble.ts";
import { DAY_COLUMNS, TABLES, type TableName } from "./columns.ts";
import { assertNoDayColumns } from "./day-columns.ts";
import { type DayMarks, isDay } from "./day-marks.ts";
import type { Entry } from "./entries.ts";
import { pickDay } from "./pick-day.ts";
import { pickPeriod } from "./pick-period.ts";
import { cellsOfKind, type OpenTable, openTable, readRows, type TableDialect } from "./read-table.ts";
import { withDaysInPlace } from "./recurring-rows.ts";
import type { Roles } from "./roles.ts";
import { refuseLostColumns } from "./unknown-columns.ts";
import { readable, valueReader } from "./values.ts";

/** For all of a period's days. */
const MOST_ROWS: Record<TableName, number> = {
  Visits: PERIOD_LIMITS.visits,
  Nurses: LIMITS.nurses * LIMITS.days,
  Patients: LIMITS.patients,
  Shifts: PERIOD_LIMITS.visits,
  Appointments: PERIOD_LIMITS.visits,
  Links: PERIOD_LIMITS.links,
  Places: LIMITS.places,
};

const TIME_KINDS = ["time", "window", "windows"];

function dayPositions({ positions }: OpenTable): number[] {
  return DAY_COLUMNS.flatMap((column) => positions.get(column) ?? []);
}

/** A column Days that holds no days, such as a count of them, is the agency's own. Words in it may be meant for a period. */
function dropForeignDays({ sheet, headerRow, positions, rows }: OpenTable, options: Reading, notes: Notes): void {
  const [, column] = DAY_COLUMNS;
  const position = positions.get(column);
  if (position === undefined) return;
  const isMeant = options.period === "always" || keyword(sheet.rows[headerRow]?.[position]) === keyword(column.header);
  const mayBeDay = (cell: Cell): boolean =>
    isDay(cell) || (isMeant && typeof cell === "string" && /[\p{L}/]/u.test(cell));
  if (rows.some(([, cells]) => mayBeDay(cells[position]))) return;
  positions.delete(column);
  if (rows.every(([, cells]) => isBlank(cells[position]))) return;
  notes.warnings.push({
    path: cellName(sheet, headerRow, position),
    message: "This column holds no dates or days of the week, and was not used.",
  });
}

export function openTables(
  roles: Roles,
  options: Reading,
  notes: Notes,
  dialect?: TableDialect,
): Map<TableName, OpenTable> {
  const tables = new Map<TableName, OpenTable>();
  for (const name of Object.keys(TABLES) as TableName[]) {
    const sheet = roles.named[name];
    const table = sheet && openTable(sheet, TABLES[name], MOST_ROWS[name], notes, options, dialect);
    if (!table?.rows.length) continue;
    dropForeignDays(table, options, notes);
    tables.set(name, table);
  }
  const visits = tables.get("Visits");
  if (!visits) return tables;
  const times = [...visits.positions].some(
    ([{ kind }, position]) => TIME_KINDS.includes(kind) && visits.rows.some(([, cells]) => !isBlank(cells[position])),
  );
  refuseLostColumns(visits, { times, days: dayPositions(visits).length > 0 }, notes);
  return tables;
}

function markedRows(tables: Map<TableName, OpenTable>): (DayMarks & { values: Cell[]; isVisit: boolean })[] {
  return [...tables.values()].flatMap((table) => {
    const positions = dayPositions(table);
    return (positions.length > 0 ? table.rows : []).map(([row, values]) => ({
      values,
      isVisit: table === tables.get("Visits"),
      cells: positions.map((position) => values[position]),
      locate: () => cellAt(table.sheet, row, positions[0], "Date"),
    }));
  });
}

/** `kept` has the marked rows that are wanted, and in a period their days. */
function readKept(
  tables: Map<TableName, OpenTable>,
  kept: Map<Cell[], string[] | undefined>,
  date: string,
  notes: Notes,
): Rows {
  const read = [...tables].map(([name, table]) => {
    const rows = dayPositions(table).length > 0 ? table.rows.filter(([, values]) => kept.has(values)) : table.rows;
    return [name, readRows({ ...table, rows }, date, notes, kept)];
  });
  return Object.fromEntries(read);
}

/** Reads the rows with their days, and tells the period's first and last. Undefined if they are to be read as one day. */
export function rowsOfPeriod(
  tables: Map<TableName, OpenTable>,
  options: Reading,
  settings: Entry,
  notes: Notes,
): { date: string; until: string; rows: Rows } | undefined {
  const period = pickPeriod(markedRows(tables), options, settings, notes, ({ isVisit }) => isVisit);
  if (!period) return undefined;
  for (const table of tables.values()) assertNoDayColumns(table);
  const kept = new Map([...period.rows].map(([{ values }, on]) => [values, on]));
  return { ...period, rows: withDaysInPlace(readKept(tables, kept, period.date, notes), datesOf(period), notes) };
}

/** A day needs none of the columns for weeks, so one that it cannot use is passed over, as any of the agency's own is. */
function dropWeeklyColumns(table: OpenTable, notes: Notes): void {
  const { sheet, headerRow, positions, rows } = table;
  const read = valueReader("", (...kinds) => cellsOfKind(table, ...kinds), sheet.separator);
  for (const [column, position] of positions) {
    const isChoice = column.field[0] === "timesPerWeek" || column.field[0] === "minDaysApart";
    const cells =
      isChoice || column.kind.startsWith("weekly")
        ? rows.map(([, row]) => row[position]).filter((cell) => !isBlank(cell))
        : [];
    if (cells.length === (isChoice ? 0 : readable(cells, (cell) => read(column.kind, cell)).length)) continue;
    positions.delete(column);
    const cause = isChoice
      ? "is for several days, which the setting Until asks for"
      : "holds what is no length of time, such as 37:30";
    notes.warnings.push({
      path: cellName(sheet, headerRow, position),
      message: `This column ${cause}. It was not used.`,
    });
  }
}

/** Reads the rows that belong to the day, and tells which day that is. */
export function rowsOfDay(
  tables: Map<TableName, OpenTable>,
  options: ReadOptions,
  settings: Entry,
  notes: Notes,
): { date: string | undefined; until?: undefined; rows: Rows } {
  const stated = settings.fields.date as string | undefined;
  for (const table of tables.values()) dropWeeklyColumns(table, notes);
  const marked = markedRows(tables);
  const { date, rows: picked } = pickDay(marked, options, stated, notes);
  if (stated !== undefined && date !== stated && marked.length === 0 && tables.has("Visits"))
    notes.problems.push(
      problemAt(settings.locate(["date"]), "dates-disagree", `This is ${stated}, but --date says ${date}.`),
    );
  const rows = readKept(tables, new Map(picked.map(({ values }) => [values, undefined])), date ?? "", notes);
  const [count, visits] = [rows.Visits?.length ?? 0, tables.get("Visits")];
  if (visits && count > LIMITS.visits)
    throw fileError("too-many", tooMany(count, "rows", LIMITS.visits), sheetAt(visits.sheet));
  return { date, rows };
}
