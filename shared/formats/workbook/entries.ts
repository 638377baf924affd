import { ANY_TIME } from "../../model/defaults.ts";
import { type CodedProblem, problemAt } from "../../model/errors.ts";
import type { Location } from "../../model/location.ts";
import type { ProblemCode } from "../../model/problem-codes.ts";
import { type Fields, idOf, type Notes, type Path, valueAt } from "../../model/validate/findings.ts";
import { dottedTimeWarning } from "../sheets/dotted-times.ts";
import { type Cell, CellError, isBlank } from "../sheets/sheet.ts";
import type { Column, Kind } from "./column.ts";
import type { ValueReader } from "./values.ts";

/** Names the cell from which a field came. */
export type Locate = (field: Path) => Location;

/** A row, or the settings, read into fields. */
export interface Entry {
  fields: Fields;
  locate: Locate;
  /** Whether anything is typed for this field, even something that could not be read. */
  has(...field: Path): boolean;
}

/** A column's cell in one row. `locate` is slow enough to be put off until a message needs it. */
export interface Source {
  column: Column;
  cell: Cell;
  locate: () => Location;
}

const UNREADABLE: Record<Kind, ProblemCode> = {
  id: "not-an-id",
  ids: "not-an-id",
  text: "not-text",
  note: "not-text",
  address: "not-text",
  point: "not-a-number",
  number: "not-a-number",
  money: "not-a-number",
  degrees: "not-a-number",
  duration: "not-a-duration",
  durationOrNone: "not-a-duration",
  hours: "not-a-duration",
  weeklyDuration: "not-a-duration",
  weeklyHours: "not-a-duration",
  time: "not-a-time",
  window: "not-a-window",
  windows: "not-a-window",
  breaks: "not-breaks",
  law: "not-a-choice",
  date: "not-a-date",
  yesNo: "not-yes-or-no",
  contract: "not-a-choice",
  mode: "not-a-choice",
  linkNurse: "not-a-choice",
};

const SHORT_LENGTHS: unknown[] = ["minutes", "breakMinutes"];

function setAt(fields: Fields, [key, ...rest]: Path, value: unknown): void {
  const target = fields as Record<PropertyKey, unknown>;
  if (rest.length === 0) target[key] = value;
  else {
    target[key] ??= typeof rest[0] === "number" ? [undefined, undefined] : {};
    setAt(target[key] as Fields, rest, value);
  }
}

/** Whether one path is the other, or lies within it. */
function overlap(a: Path, b: Path): boolean {
  return a.every((key, index) => index >= b.length || key === b[index]);
}

/** A dash stands for no time or no id. As a nurse's hours it could mean a day off too, so there it is refused. */
function isStruckOut({ column, cell }: Source): boolean {
  const mayBeEmpty = ["id", "time", "window", "windows"].includes(column.kind) && !column.field.includes("available");
  return mayBeEmpty && typeof cell === "string" && /^[-–—]$/.test(cell.trim());
}

/** A window with one end is open at the other. Until midnight means the coming one. */
function openEnds(fields: Fields, sources: Source[]): void {
  for (const { column } of sources) {
    const window = column.kind === "time" ? valueAt(fields, column.field.slice(0, -1)) : undefined;
    if (!Array.isArray(window)) continue;
    if (window[0] === undefined && window[1] === "00:00") window[1] = "24:00";
    for (const end of [0, 1]) window[end] ??= ANY_TIME[end];
  }
}

/** A house number in a column of its own joins the street beside it. */
function joinAddress([first, second, ...rest]: string[]): string {
  if (second === undefined) return first;
  const isNumberOf = (number: string, street: string): boolean =>
    /^\p{Nd}{1,4} ?\p{L}?$/u.test(number) && !/\p{Nd}/u.test(street);
  return [`${first}${isNumberOf(first, second) || isNumberOf(second, first) ? " " : ", "}${second}`, ...rest].join(
    ", ",
  );
}

/** `row` names where a field would stand whose column, one of `columns`, is absent. */
export function readEntry(
  sources: Source[],
  read: ValueReader,
  row: { at: Location; columns: Column[] },
  notes: Notes,
): Entry {
  const fields: Fields = {};
  const filled = sources.filter((source) => !isBlank(source.cell) && !isStruckOut(source));
  const failures: CodedProblem[] = [];
  for (const [index, { column, cell, locate }] of filled.entries()) {
    const rival = filled.slice(0, index).find((other) => overlap(other.column.field, column.field));
    if (column.gathers) {
      const parts = rival
        ? []
        : filled.filter((other) => other.column === column).map((other) => read(column.kind, other.cell) as string);
      if (!rival) setAt(fields, column.field, column.kind === "address" ? joinAddress(parts) : parts.join("\n"));
      continue;
    }
    try {
      if (rival) throw new CellError(`${rival.locate().path} gives this too. Keep one of them.`);
      setAt(fields, column.field, read(column.kind, cell));
      const doubt = dottedTimeWarning(cell, SHORT_LENGTHS.includes(column.field.at(-1)));
      if (doubt) notes.warnings.push({ path: locate().path, message: `${column.header}: ${doubt}` });
    } catch (error) {
      if (!(error instanceof CellError)) throw error;
      const code = rival ? "given-twice" : UNREADABLE[column.kind];
      failures.push(problemAt(locate(), code, `${column.header}: ${error.message}`));
    }
  }
  openEnds(fields, sources);
  const id = idOf(fields.id);
  for (const failure of failures) notes.problems.push(id === undefined ? failure : { ...failure, id });

  const find = (among: Source[], field: Path): Source | undefined =>
    among.find(({ column }) => overlap(column.field, field));
  const absent = (field: Path): Location => {
    const header = row.columns.find((column) => overlap(column.field, field))?.header;
    const { path, spot } = row.at;
    return header && spot.kind === "sheet" ? { path: `${path}, ${header}`, spot: { ...spot, header } } : row.at;
  };
  return {
    fields,
    has: (...field) => find(filled, field) !== undefined,
    locate: (field) => (find(filled, field) ?? find(sources, field))?.locate() ?? absent(field),
  };
}

/** As if the field's cells were empty. */
export function forget(entry: Entry, name: string): void {
  const { has } = entry;
  entry.fields[name] = undefined;
  entry.has = (...field) => field[0] !== name && has(...field);
}
