import { problemAt } from "../../model/errors.ts";
import { LIMITS } from "../../model/limits.ts";
import type { Notes } from "../../model/validate/findings.ts";
import type { ReadOptions } from "../read-options.ts";
import { cellAt, cellName, isBlank } from "../sheets/sheet.ts";
import type { Rows } from "./assemble.ts";
import { DAY_COLUMNS, TABLES, type TableName } from "./columns.ts";
import type { Entry } from "./entries.ts";
import { isDay, pickDay } from "./pick-day.ts";
import { type OpenTable, openTable, readRows } from "./read-table.ts";
import type { Roles } from "./roles.ts";
import { refuseLostColumns } from "./unknown-columns.ts";

const MOST_ROWS: Record<TableName, number> = {
  Visits: LIMITS.visits,
  Nurses: LIMITS.nurses,
  Patients: LIMITS.patients,
  Shifts: LIMITS.nurses * LIMITS.shiftsPerNurse,
  Appointments: LIMITS.nurses * LIMITS.appointmentsPerNurse,
  Links: LIMITS.links,
  Places: LIMITS.places,
};

const TIME_KINDS = ["time", "window", "windows"];

function dayPositions({ positions }: OpenTable): number[] {
  return DAY_COLUMNS.flatMap((column) => positions.get(column) ?? []);
}

/** A column Days that holds no days, such as a count of them, is the agency's own. */
function dropForeignDays({ sheet, headerRow, positions, rows }: OpenTable, notes: Notes): void {
  const [, column] = DAY_COLUMNS;
  const position = positions.get(column);
  if (position === undefined || rows.some(([, cells]) => isDay(cells[position]))) return;
  positions.delete(column);
  notes.warnings.push({
    path: cellName(sheet, headerRow, position),
    message: "This column holds no dates or days of the week, and was not used.",
  });
}

export function openTables(roles: Roles, options: ReadOptions, notes: Notes): Map<TableName, OpenTable> {
  const tables = new Map<TableName, OpenTable>();
  for (const name of Object.keys(TABLES) as TableName[]) {
    const sheet = roles.named[name];
    const table = sheet && openTable(sheet, TABLES[name], MOST_ROWS[name], notes, options);
    if (!table?.rows.length) continue;
    dropForeignDays(table, notes);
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

/** Reads the rows that belong to the day, and tells which day that is. */
export function rowsOfDay(
  tables: Map<TableName, OpenTable>,
  options: ReadOptions,
  settings: Entry,
  notes: Notes,
): { date: string | undefined; rows: Rows } {
  const stated = settings.fields.date as string | undefined;
  const marked = [...tables.values()].flatMap((table) => {
    const positions = dayPositions(table);
    return (positions.length > 0 ? table.rows : []).map(([row, values]) => ({
      values,
      cells: positions.map((position) => values[position]),
      locate: () => cellAt(table.sheet, row, positions[0], "Date"),
    }));
  });
  const { date, rows: picked } = pickDay(marked, options, stated, notes);
  if (stated !== undefined && date !== stated && marked.length === 0 && tables.has("Visits"))
    notes.problems.push(
      problemAt(settings.locate(["date"]), "dates-disagree", `This is ${stated}, but --date says ${date}.`),
    );
  const kept = new Set(picked.map(({ values }) => values));
  const read = [...tables].map(([name, table]) => {
    const rows = dayPositions(table).length > 0 ? table.rows.filter(([, values]) => kept.has(values)) : table.rows;
    return [name, readRows({ ...table, rows }, date ?? "", notes)];
  });
  return { date, rows: Object.fromEntries(read) };
}
