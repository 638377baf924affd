import type { ReadOptions } from "../read-options.ts";
import type { Sheet } from "../sheets/sheet.ts";
import { findTable, headerReader } from "../sheets/table.ts";
import { TABLES, VISIT_COLUMNS } from "../workbook/columns.ts";
import { titledSheets } from "../workbook/roles.ts";
import { assertUserColumns, withUserColumns } from "../workbook/user-columns.ts";
import { Glossary } from "./glossary.ts";
import { stemOf } from "./headings.ts";
import { hasCalls, rosterTable } from "./open-roster.ts";
import { statusInTitle } from "./report-groups.ts";
import { rosterHeaderReader } from "./roster-columns.ts";
import type { RosterTable } from "./roster-table.ts";

/** `From` and `To` are a window in our own workbook, and a call's start and end in an export. */
function isOwnVisits(sheet: Sheet, hasNurses: boolean, options: ReadOptions): boolean {
  const table = findTable(sheet, VISIT_COLUMNS, withUserColumns(headerReader(VISIT_COLUMNS), options));
  const fields = [...(table?.positions.keys() ?? [])].map(({ field }) => String(field[0]));
  return hasNurses && fields.includes("minutes") && fields.some((field) => /^(startWindows?|preferred)$/.test(field));
}

/** The sheets that list calls with their planned times. None, in a workbook of our own kind. */
export function exportsAmong(sheets: Sheet[], options: ReadOptions): RosterTable[] {
  const titled = titledSheets(sheets);
  const visits = titled.find(({ title }) => title === "Visits")?.sheet;
  const hasNurses = titled.some(({ title }) => title === "Nurses");
  if (options.columns) assertUserColumns([rosterHeaderReader(), ...Object.values(TABLES).map(headerReader)], options);
  if (visits && isOwnVisits(visits, hasNurses, options)) return [];
  const meaningOf = withUserColumns(rosterHeaderReader(), options);
  const glossary = new Glossary(options.values);
  // Rostering systems call their calls shifts or appointments too.
  const others = titled.filter(
    ({ title }) => !title || title === "Shifts" || title === "Appointments" || sheets.length === 1,
  );
  const tables = (visits ? [visits] : others.map(({ sheet }) => sheet)).flatMap(
    (sheet) => rosterTable(sheet, meaningOf, glossary) ?? [],
  );
  const found = tables.filter(hasCalls);
  // A lone file's name says too little to cancel every call.
  for (const table of found.filter((each) => found.length > 1 && statusInTitle(stemOf(each)) === "cancelled"))
    table.account.cancelled += table.rows.splice(0).length;
  // A lone sheet can only be an export, so it is told which column it lacks.
  return found.length === 0 && titled.every(({ title }) => !title)
    ? tables.filter(({ positions }) => positions.size > 2).slice(0, 1)
    : found;
}
