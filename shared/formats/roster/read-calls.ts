import { plainFigures } from "../../model/digits.ts";
import { problemAt } from "../../model/errors.ts";
import type { ProblemCode } from "../../model/problem-codes.ts";
import { type DayClock, MINUTES_PER_DAY } from "../../model/time.ts";
import type { Fields, Notes } from "../../model/validate/findings.ts";
import { readTime, type Time } from "../../model/validate/windows.ts";
import { isWord } from "../sheets/cells.ts";
import { splitMoment } from "../sheets/dates.ts";
import { type Cell, cellAt, isBlank, keyword, rowAt } from "../sheets/sheet.ts";
import { namesFor } from "../sheets/vocabulary.ts";
import type { Column } from "../workbook/column.ts";
import { type Entry, readEntry, type Source } from "../workbook/entries.ts";
import { cellsOfKind, type OpenTable } from "../workbook/read-table.ts";
import { IGNORED } from "../workbook/user-columns.ts";
import { readable, type ValueReader, valueReader } from "../workbook/values.ts";
import type { Account } from "./account.ts";
import { type CallRow, splitRange } from "./open-roster.ts";
import { BORROWED, CALL } from "./roster-columns.ts";

/** An earlier call that ends before it starts is a slip, or lacks its PM. */
const NIGHT_BEGINS = 17 * 60;
/** No round is made of calls of this few minutes, so a column of them holds hours. */
const MOST_BARE_HOURS = 4;
const MOST_CARERS = 4;
const DAY_COLUMNS = [CALL.date, CALL.endDate, CALL.weekday, IGNORED];
const CANCELLED = namesFor("cancelled").map(keyword);

export interface Person {
  id?: string;
  name?: string;
}

/** A row of an export, with its times in elapsed minutes. */
export interface CallLine {
  entry: Entry;
  client: Person;
  start: number;
  minutes: number;
  carers: Person[];
  /** How many carers it takes, named or not. */
  needed: number;
}

type Named = Partial<Record<"id" | "name" | "first" | "last", string>>;

/** Beside a first name, a column called Name is the last one, and beside a last name the first. */
function nameOf({ name, first, last }: Named = {}): string | undefined {
  if (name && ((first && last) || [first, last].some((part) => part && name.includes(part)))) return name;
  return (
    [first, name, last]
      .filter(Boolean)
      .join(" ")
      .replace(/[^\S\n]+/g, " ") || undefined
  );
}

/** Undefined stands for a carer who is wanted and not named. */
function carersIn(named: Named | undefined): (Person | undefined)[] {
  const whole = nameOf(named) ?? named?.id ?? "";
  const names = isWord(whole, "nobody") ? [] : whole.split(/[\n;&+|]|\s?\/\s?(?=\p{L}{2})| (?:and|und|et|och) /u);
  return names.flatMap((typed) => {
    const name = typed.trim();
    if (isWord(name, "uncovered") || /^\?+$/.test(name)) return [undefined];
    if (keyword(name) === "" || isWord(name, "nobody")) return [];
    return [{ name: nameOf(named) && name, id: names.length === 1 ? named?.id : undefined }];
  });
}

function countIn(needed: unknown): number {
  const count = Number.parseInt(plainFigures(String(needed)), 10);
  return Number.isNaN(count) ? 1 + Number(isWord(String(needed), "yes")) : Math.min(count, MOST_CARERS);
}

/** Reads the rows of one sheet. */
export class CallReader {
  private readonly table: OpenTable;
  private readonly clock: DayClock;
  private readonly timeZone: string | undefined;
  private readonly notes: Notes;
  private readonly account: Account;
  private readonly read: ValueReader;
  private readonly present: [Column, number][];
  private readonly minutesPerUnit: number;

  constructor(table: OpenTable, calendar: { clock: DayClock; timeZone?: string }, notes: Notes, account: Account) {
    this.table = table;
    this.clock = calendar.clock;
    this.timeZone = calendar.timeZone;
    this.notes = notes;
    this.account = account;
    this.read = valueReader(
      "",
      (...kinds) => cellsOfKind(table, ...kinds).flatMap((cell) => splitRange(cell) ?? [cell]),
      table.sheet.separator,
    );
    this.dropForeignColumns();
    this.present = [...table.positions, ...table.gathered].filter(([column]) => !DAY_COLUMNS.includes(column));
    const lengths = readable(this.cellsOf(CALL.minutes), (cell) => this.read("duration", cell) as number);
    const isInHours =
      lengths.length > 0 && lengths.every((length) => length <= MOST_BARE_HOURS) && lengths.some(Boolean);
    this.minutesPerUnit = isInHours ? 60 : 1;
    if (isInHours) account.assume("The durations are in hours.");
  }

  lineOf({ row, values }: CallRow): CallLine | undefined {
    const { table, notes } = this;
    const status = keyword(values[table.positions.get(CALL.status) ?? -1]);
    if (CANCELLED.some((word) => status.startsWith(word))) return void this.account.cancelled++;
    const problems = notes.problems.length;
    const entry = readEntry(
      this.sourcesOf(row, values),
      this.read,
      { at: rowAt(table.sheet, row), columns: table.columns },
      notes,
    );
    if (notes.problems.length > problems) return undefined;
    const { fields } = entry;
    const client = { id: (fields.client as Named)?.id, name: nameOf(fields.client as Named) };
    if (!client.id && !client.name) return this.refuse(entry, "client", "required", "The client is missing.");
    if (fields.start === undefined) return this.refuse(entry, "start", "required", "The start is missing.");
    const start = readTime(fields.start as Time, this.clock);
    const minutes = this.minutesOf(entry, start);
    if (minutes === undefined) return undefined;
    const [leads, partners] = [carersIn(fields.carer as Named), carersIn(fields.partner as Named)];
    const needed = Math.max(Math.max(1, leads.length) + partners.length, countIn(fields.needed));
    return {
      entry,
      client,
      start,
      minutes,
      needed,
      carers: [...leads, ...partners].filter((each) => each !== undefined),
    };
  }

  private cellsOf(column: Column): Cell[] {
    const position = this.table.positions.get(column) ?? -1;
    return this.table.rows.map(([, cells]) => cells[position]).filter((cell) => !isBlank(cell));
  }

  /** A Priority that holds `High` is the agency's own column, and not ours. */
  private dropForeignColumns(): void {
    const { positions, extra } = this.table;
    for (const column of BORROWED.filter((each) => positions.has(each))) {
      const cells = this.cellsOf(column);
      if (cells.length === 0 || readable(cells, (cell) => this.read(column.kind, cell)).length > cells.length / 2)
        continue;
      extra.push(positions.get(column) as number);
      positions.delete(column);
    }
  }

  private sourcesOf(row: number, values: Cell[]): Source[] {
    const { sheet, positions } = this.table;
    return this.present.flatMap(([column, position]): Source[] => {
      const source = { column, cell: values[position], locate: () => cellAt(sheet, row, position, column.header) };
      if (column !== CALL.start && column !== CALL.end) return [source];
      const range = column === CALL.start && !positions.has(CALL.end) && splitRange(source.cell);
      if (!range) return [{ ...source, cell: splitMoment(source.cell, this.timeZone)?.time ?? source.cell }];
      return [
        { ...source, cell: this.withHalfOfDay(range) },
        { ...source, column: CALL.end, cell: range[1] },
      ];
    });
  }

  /** The start of `1:00-1:30 PM`, or of `11:30-12:15 PM`. */
  private withHalfOfDay([start, end]: [string, string]): string {
    if (!/[ap]\.?m/i.test(end) || /[ap]\.?m/i.test(start)) return start;
    const isBeforeEnd = (text: string): boolean =>
      (this.clock.minutes(text) ?? Infinity) <= (this.clock.minutes(end) ?? 0);
    return [`${start} pm`, `${start} am`].find(isBeforeEnd) ?? `${start} pm`;
  }

  private minutesOf(entry: Entry, start: number): number | undefined {
    const { minutes, hours, end } = entry.fields as Fields & { minutes?: number; hours?: number };
    const stated = minutes === undefined ? hours && Math.round(hours * 60) : minutes * this.minutesPerUnit;
    if (end === undefined)
      return stated ?? this.refuse(entry, "end", "required", "Give the call's end or its minutes.");
    const typed = readTime(end as Time, this.clock);
    const nextDay = this.clock.fromWall(this.clock.toWall(typed) + MINUTES_PER_DAY);
    if (typed < start && start < NIGHT_BEGINS && typed > 0 && nextDay - start !== stated)
      return this.refuse(
        entry,
        "end",
        "ends-reversed",
        "The call ends before it starts. Write an afternoon like 13:00, and the next day like 31:00.",
      );
    const span = (typed < start ? nextDay : typed) - start;
    if (minutes === undefined || !stated || Math.abs(stated - span) < 1) return span;
    this.notes.warnings.push({
      path: entry.locate(["minutes"]).path,
      message: `From start to end is ${span} min. The call is taken to last ${stated} min, as this cell says.`,
    });
    return stated;
  }

  private refuse(entry: Entry, field: string, code: ProblemCode, message: string): undefined {
    this.notes.problems.push(problemAt(entry.locate([field]), code, message));
    return undefined;
  }
}
