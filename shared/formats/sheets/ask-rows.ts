import { formatClock } from "../../model/clock-text.ts";
import { type CodedProblem, problemAt, refusal } from "../../model/errors.ts";
import type { ProblemCode } from "../../model/problem-codes.ts";
import type { Asks } from "../../model/revision.ts";
import { readText } from "./cells.ts";
import { readDate, readingsOf, splitMoment } from "./dates.ts";
import { readDuration } from "./numbers.ts";
import { type Cell, CellError, cellAt, filledRows, isBlank, keyword, rowAt, type Sheet } from "./sheet.ts";
import { findTable, type Heading, type Table } from "./table.ts";
import { timeReader } from "./times.ts";

/** What a file asks of a plan, and the pipeline's run that it means. */
export type StatedAsks = Pick<Asks, "now" | "undo"> &
  Partial<Record<Exclude<keyof Asks, "now" | "undo">, string[]>> & { run?: string };

const HEADERS = ["Change", "Who", "Date", "From", "To", "Minutes", "Run", "Note"] as const;
type Header = (typeof HEADERS)[number];
export const ASK_COLUMNS: Heading[] = HEADERS.map((header) => ({ header }));

/** The cells that each change takes. */
const TAKES = {
  away: ["Who", "Date", "From", "To"],
  back: ["Who", "Date", "From"],
  hours: ["Who", "Date", "From", "To"],
  actual: ["Who", "From", "To"],
  late: ["Who", "Minutes"],
  missed: ["Who", "From"],
  cancel: ["Who", "From"],
  told: ["Who"],
  undo: [],
  now: ["Date", "From"],
} satisfies Record<string, Header[]>;
type Kind = keyof typeof TAKES;

interface When {
  date?: string;
  time?: string;
}

function kindOf(cell: Cell): Kind | undefined {
  return Object.hasOwn(TAKES, keyword(cell)) ? (keyword(cell) as Kind) : undefined;
}

function timeIn(cell: Cell): string {
  const time = timeReader("", [])(cell);
  if (!("wall" in time)) throw new CellError("Write the time with a colon, such as 8:30.");
  return formatClock(time.wall);
}

/** A spreadsheet gives a date alone the time 00:00. */
function whenIn(cell: Cell): When {
  const moment = splitMoment(cell);
  if (typeof moment?.time === "object" && timeIn(moment.time) === "00:00") return { date: readDate(moment.date) };
  if (moment) return { date: readDate(moment.date), time: timeIn(moment.time) };
  return Object.values(readingsOf(cell)).some(Boolean) ? { date: readDate(cell) } : { time: timeIn(cell) };
}

function whenText({ date, time }: When): string {
  return [date, time].filter(Boolean).join("T");
}

/** Puts one row in the words of the command line. */
class AskRow {
  readonly problems: CodedProblem[] = [];
  readonly #sheet: Sheet;
  readonly #table: Table<Heading>;
  readonly #row: number;

  constructor(sheet: Sheet, table: Table<Heading>, row: number) {
    this.#sheet = sheet;
    this.#table = table;
    this.#row = row;
  }

  cell(header: Header): Cell {
    const cell = this.#sheet.rows[this.#row]?.[this.#position(header) ?? -1];
    return isBlank(cell) ? undefined : cell;
  }

  refuse(header: Header, code: ProblemCode, message: string): undefined {
    const position = this.#position(header);
    const at =
      position === undefined ? rowAt(this.#sheet, this.#row, header) : cellAt(this.#sheet, this.#row, position, header);
    return void this.problems.push(problemAt(at, code, message));
  }

  read<Value>(header: Header, code: ProblemCode, read: (cell: Cell) => Value): Value | undefined {
    try {
      return this.cell(header) === undefined ? undefined : read(this.cell(header));
    } catch (error) {
      if (!(error instanceof CellError)) throw error;
      return this.refuse(header, code, error.message.replace(", or give --date-order", ""));
    }
  }

  text(kind: Kind): string {
    const takes: Header[] = ["Change", "Run", "Note", ...TAKES[kind]];
    for (const header of HEADERS.filter((each) => !takes.includes(each) && this.cell(each) !== undefined))
      this.refuse(header, "cell-unused", `The change "${kind}" takes nothing in this column.`);
    if (takes.includes("Who")) this.#need("Who");
    const who = this.read("Who", "not-text", readText);
    if (kind === "told" || kind === "undo") return who ?? "";
    if (kind === "late") return `${who}=${this.#need("Minutes").read("Minutes", "not-a-number", readDuration)}`;
    const date = this.read("Date", "not-a-date", readDate);
    const [from, to] = (["From", "To"] as const).map((header) => this.read(header, "not-a-time", whenIn));
    if (date && from?.date && from.date !== date) this.refuse("From", "given-twice", "This differs from the Date.");
    if (to?.date && to.time === "00:00")
      this.refuse(
        "To",
        "not-a-time",
        "This may be the start of that day, or the whole of it. Give the last day alone.",
      );
    const start = { date: from?.date ?? date, time: from?.time };
    if (kind === "now") return this.#need("From") && whenText(start);
    if (kind === "away" || kind === "back") return `${who}=${whenText(start)}${to ? `..${whenText(to)}` : ""}`;
    if (kind === "hours") {
      this.#need("From").#need("To");
      if (from && !from.time) this.refuse("From", "not-a-time", "Give the time at which the hours start.");
      if (to && (!to.time || (to.date ?? start.date) !== start.date))
        this.refuse("To", "not-a-time", "Give only the time at which the hours end, with a row for each day.");
      return `${who}=${whenText(start)}-${to?.time}`;
    }
    if (from?.date || to?.date)
      this.refuse(from?.date ? "From" : "To", "not-a-time", "This change is for today. Give only the time.");
    if (kind === "actual") return this.#need("From") && `${who}=${from?.time}${to ? `-${to.time}` : ""}`;
    return from ? `${who}@${from.time}` : `${who}`;
  }

  #need(header: Header): this {
    if (this.cell(header) === undefined) this.refuse(header, "required", `This change needs its ${header}.`);
    return this;
  }

  #position(header: Header): number | undefined {
    return this.#table.positions.get(ASK_COLUMNS[HEADERS.indexOf(header)]);
  }
}

/** An export may have a column Change too, but none that is called Who. */
function tableOfAsks(sheet: Sheet): Table<Heading> | undefined {
  const table = findTable(sheet, ASK_COLUMNS);
  const [hasChange, hasWho] = ASK_COLUMNS.map((column) => table?.positions.has(column));
  return hasChange && (hasWho || table?.extra.length === 0) ? table : undefined;
}

/** The asks of a lone sheet with one change a row. Undefined for other sheets, and an InputError for faulty rows. */
export function asksInSheets(sheets: Sheet[]): StatedAsks | undefined {
  const [sheet, ...others] = sheets.filter((each) => filledRows(each).length > 0);
  const table = sheet && others.length === 0 ? tableOfAsks(sheet) : undefined;
  if (!table) return undefined;
  const asks: StatedAsks = {};
  const problems = [...table.extra, ...table.repeated.map(([, position]) => position)].map((position) =>
    problemAt(
      cellAt(sheet, table.headerRow, position),
      "field-unknown",
      `The columns are ${HEADERS.join(", ")}, once each.`,
    ),
  );
  for (const [index] of table.rows) {
    const row = new AskRow(sheet, table, index);
    const setOnce = (name: "run" | "now", header: Header, value: string | undefined): void => {
      asks[name] ??= value;
      if (value !== undefined && asks[name] !== value) row.refuse(header, "given-twice", "An earlier row differs.");
    };
    setOnce("run", "Run", row.read("Run", "not-text", readText));
    const kind = kindOf(row.cell("Change"));
    const text = kind ? row.text(kind) : "";
    if (kind === "now") setOnce("now", "From", text);
    else if (kind === "undo" && asks.undo) row.refuse("Change", "given-twice", "One file undoes one revision.");
    else if (kind === "undo") asks.undo = true;
    else if (kind) asks[kind] = [...(asks[kind] ?? []), text];
    else if (HEADERS.some((header) => header !== "Run" && header !== "Note" && row.cell(header) !== undefined))
      row.refuse("Change", "not-a-choice", `Write one of ${Object.keys(TAKES).join(", ")}.`);
    problems.push(...row.problems);
  }
  if (problems.length > 0) throw refusal(problems);
  return asks;
}
