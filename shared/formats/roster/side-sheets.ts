import { readNote } from "../sheets/cells.ts";
import { splitMoment } from "../sheets/dates.ts";
import { isWord, wordsBeside } from "../sheets/phrases.ts";
import { type HeaderReader, headerReader, type Meaning } from "../sheets/table.ts";
import { type Column, column } from "../workbook/column.ts";
import { DAY_COLUMNS } from "../workbook/columns.ts";
import type { OpenTable, TableDialect } from "../workbook/read-table.ts";
import { idFor } from "./clients.ts";
import { nameOf, plainId } from "./people-cells.ts";
import { CALL, rosterHeaderReader } from "./roster-columns.ts";
import { cellOf, moveColumn, positionFor } from "./roster-table.ts";

/** A header that only says Carer or Client stands over ids, or beside those over names. */
const PERSON = { ...column("Person", "note", "person", []), gathers: false };
const [FIRST, LAST] = [CALL.clientFirst, CALL.clientLast];
const TAKEN_APART = 1000;

function columnCalled(columns: Column[], header: string): Column | undefined {
  return columns.find((each) => each.header === header);
}

function headerReaderFor(columns: Column[]): HeaderReader<Column> {
  const [own, ofCalls] = [headerReader(columns), rosterHeaderReader()];
  const [id] = columns;
  const name = columnCalled(columns, "Name");
  const isOfCarers = id.header === "Nurse";
  if (!isOfCarers && id.header !== "Patient") return own;
  const borrowed = new Map<Column | undefined, Column | undefined>([
    [isOfCarers ? CALL.carerId : CALL.clientId, id],
    [isOfCarers ? CALL.carer : CALL.client, name ?? id],
    [CALL.coordinates, columnCalled(columns, "Latitude") && CALL.coordinates],
    ...(name ? [FIRST, CALL.carerFirst] : []).map((each): [Column, Column] => [each, FIRST]),
    ...(name ? [LAST, CALL.carerLast] : []).map((each): [Column, Column] => [each, LAST]),
  ]);
  return (title): Meaning<Column> | undefined => {
    if (name && isWord(title, id.header)) return { column: PERSON, doubt: 1 };
    const known = own(title);
    if (known) return known;
    const rest = wordsBeside(title, id.header, "Filler").join(" ");
    const found = borrowed.get(ofCalls(title)?.column) ?? (isWord(rest, "Id") ? id : own(rest)?.column);
    return found && { column: found, doubt: TAKEN_APART };
  };
}

/** Gives the table one id and one name for each person, however many columns it took. */
function settlePeople(table: OpenTable): void {
  const { columns, positions } = table;
  const [id, name] = [columns[0], columnCalled(columns, "Name")];
  if (!name) return;
  moveColumn(
    table,
    PERSON,
    [id, name].find((each) => !positions.has(each)),
  );
  if (positions.has(FIRST) || positions.has(LAST)) {
    const position = positions.get(name) ?? positions.get(LAST) ?? (positions.get(FIRST) as number);
    for (const [, cells] of table.rows) {
      const [whole, first, last] = [name, FIRST, LAST].map((each) => readNote(cellOf(table, cells, each)) || undefined);
      cells[position] = nameOf({ name: whole, first, last });
    }
    for (const part of [FIRST, LAST]) positions.delete(part);
    positions.set(name, position);
  }
  const isUnnumbered = id.header === "Patient" && !positions.has(id) && positions.has(name);
  const position = isUnnumbered ? positionFor(table, id) : (positions.get(id) ?? -1);
  for (const [, cells] of position >= 0 ? table.rows : []) {
    const cell = isUnnumbered ? readNote(cellOf(table, cells, name)) : cells[position];
    if (typeof cell === "string" && cell !== "")
      cells[position] = isUnnumbered ? idFor({ name: cell }) : plainId(cell.trim());
  }
}

/** A time with a date and an offset goes on the zone's clock, and the first such column dates its row. */
function settleMoments(table: OpenTable, timeZone: string | undefined): void {
  const [date] = DAY_COLUMNS;
  const timed = [...table.positions].flatMap(([{ kind }, position]) => (kind === "time" ? position : []));
  const mayDate = table.columns.includes(date) && !DAY_COLUMNS.some((each) => table.positions.has(each));
  for (const [, cells] of table.rows) {
    const moments = timed.map((position) => splitMoment(cells[position], timeZone));
    const first = moments.find(Boolean);
    if (first && mayDate) cells[positionFor(table, date)] = first.date;
    for (const [at, moment] of moments.entries()) if (moment) cells[timed[at]] = moment.time;
  }
}

/** The sheets beside an export come from the same system, and so are read with its headers and its habits. */
export function exportDialect(timeZone: string | undefined): TableDialect {
  return {
    headerReaderFor,
    settle(table: OpenTable): void {
      table.rows = table.rows.map(([row, cells]) => [row, [...cells]]);
      settlePeople(table);
      settleMoments(table, timeZone);
    },
  };
}
