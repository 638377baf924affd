import { parseClock } from "../../model/clock-text.ts";
import { datesIn } from "../../model/date-text.ts";
import { daysBetween } from "../../model/dates.ts";
import { problemAt } from "../../model/errors.ts";
import type { ProblemCode } from "../../model/problem-codes.ts";
import { type DayClock, MINUTES_PER_DAY } from "../../model/time.ts";
import type { Fields, Notes } from "../../model/validate/findings.ts";
import { readTime, type Time } from "../../model/validate/windows.ts";
import { isWord } from "../sheets/cells.ts";
import { readingsOf, splitMoment } from "../sheets/dates.ts";
import { type Cell, cellAt, isBlank, keyword, rowAt } from "../sheets/sheet.ts";
import { namesFor } from "../sheets/vocabulary.ts";
import type { Column } from "../workbook/column.ts";
import { type Entry, readEntry, type Source } from "../workbook/entries.ts";
import { cellsOfKind, type OpenTable } from "../workbook/read-table.ts";
import { IGNORED } from "../workbook/user-columns.ts";
import { readable, type ValueReader, valueReader } from "../workbook/values.ts";
import type { Account } from "./account.ts";
import type { CallRow } from "./call-rows.ts";
import { splitRange } from "./open-roster.ts";
import { carersIn, countIn, type Named, nameOf, type Person } from "./people-cells.ts";
import { BORROWED, CALL } from "./roster-columns.ts";

/** An earlier call that ends before it starts is a slip, or lacks its PM. */
const NIGHT_BEGINS = 17 * 60;
/** No round is made of calls of this few minutes, so a column of them holds hours. */
const MOST_BARE_HOURS = 4;
/** A later end date is that of a series. */
const LONGEST_CALL_DAYS = 1;
const UNREAD_COLUMNS = [CALL.date, CALL.endDate, CALL.weekday, CALL.week, IGNORED];
const CANCELLED = namesFor("cancelled").map(keyword);

export interface Calendar {
  date: string;
  clock: DayClock;
}

/** A row of an export, with its times in elapsed minutes, or in a period on the clock. */
export interface CallLine {
  entry: Entry;
  client: Person;
  date: string;
  start: number;
  end: number;
  minutes: number;
  carers: Person[];
  /** How many carers it takes, named or not. */
  needed: number;
}

/** Reads the rows of one sheet. */
export class CallReader {
  private readonly table: OpenTable;
  /** Only if it is given. */
  private readonly timeZone: string | undefined;
  private readonly notes: Notes;
  private readonly account: Account;
  private readonly read: ValueReader;
  private readonly present: [Column, number][];
  private readonly minutesPerUnit: number;
  private readonly carerCells: Set<string>;

  constructor(table: OpenTable, timeZone: string | undefined, notes: Notes, account: Account) {
    this.table = table;
    this.timeZone = timeZone;
    this.notes = notes;
    this.account = account;
    this.read = valueReader(
      "",
      (...kinds) => cellsOfKind(table, ...kinds).flatMap((cell) => splitRange(cell) ?? [cell]),
      table.sheet.separator,
    );
    this.dropForeignColumns();
    this.carerCells = new Set([CALL.carer, CALL.partner].flatMap((column) => this.cellsOf(column)).map(keyword));
    this.present = [...table.positions, ...table.gathered].filter(([column]) => !UNREAD_COLUMNS.includes(column));
    const lengths = readable(this.cellsOf(CALL.minutes), (cell) => this.read("duration", cell) as number);
    const isInHours =
      lengths.length > 0 && lengths.every((length) => length <= MOST_BARE_HOURS) && lengths.some(Boolean);
    this.minutesPerUnit = isInHours ? 60 : 1;
    if (isInHours) account.assume("The durations are in hours.");
  }

  lineOf({ row, values }: CallRow, { date, clock }: Calendar): CallLine | undefined {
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
    if (isWord(client.name, "no call") && !entry.has("point") && !entry.has("person", "address"))
      return void this.account.others++;
    if (fields.start === undefined) return this.refuse(entry, "start", "required", "The start is missing.");
    const start = readTime(fields.start as Time, clock);
    const minutes = this.minutesOf(entry, start, this.daysToEnd(values, date), clock);
    if (minutes === undefined) return undefined;
    const [leads, partners] = [
      carersIn(fields.carer as Named, this.carerCells),
      carersIn(fields.partner as Named, this.carerCells),
    ];
    const needed = Math.max(Math.max(1, leads.length) + partners.length, countIn(fields.needed));
    return {
      entry,
      client,
      date,
      start,
      end: start + minutes,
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
    const isBeforeEnd = (text: string): boolean => (parseClock(text) ?? Infinity) <= (parseClock(end) ?? 0);
    return [`${start} pm`, `${start} am`].find(isBeforeEnd) ?? `${start} pm`;
  }

  /** Where the end has a date: how many days it lies after the call's own. */
  private daysToEnd(values: Cell[], own: string): number {
    const [end, endDate] = [CALL.end, CALL.endDate].map((column) => values[this.table.positions.get(column) ?? -1]);
    const dated = splitMoment(end, this.timeZone)?.date ?? endDate;
    const days = isBlank(dated) ? [] : datesIn(readingsOf(dated)).map((date) => daysBetween(own, date));
    return days.includes(0) ? 0 : (days.find((count) => count > 0 && count <= LONGEST_CALL_DAYS) ?? 0);
  }

  private minutesOf(entry: Entry, start: number, daysLater: number, clock: DayClock): number | undefined {
    const { minutes, hours, end } = entry.fields as Fields & { minutes?: number; hours?: number };
    const stated = minutes === undefined ? hours && Math.round(hours * 60) : minutes * this.minutesPerUnit;
    if (end === undefined)
      return stated ?? this.refuse(entry, "end", "required", "Give the call's end or its minutes.");
    const typed = readTime(end as Time, clock);
    const later = (days: number): number => clock.fromWall(clock.toWall(typed) + days * MINUTES_PER_DAY);
    if (!daysLater && typed < start && start < NIGHT_BEGINS && typed > 0 && later(1) - start !== stated)
      return this.refuse(
        entry,
        "end",
        "ends-reversed",
        "The call ends before it starts. Write an afternoon like 13:00, and the next day like 31:00.",
      );
    const span = later(daysLater || Number(typed < start)) - start;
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
