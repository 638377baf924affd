import type { Window } from "../../model/day.ts";
import { problemAt, quote } from "../../model/errors.ts";
import type { ProblemCode } from "../../model/problem-codes.ts";
import { type DayClock, MINUTES_PER_DAY } from "../../model/time.ts";
import type { Notes } from "../../model/validate/findings.ts";
import { readTime, type Time } from "../../model/validate/windows.ts";
import { readNote } from "../sheets/cells.ts";
import { isWord, mentions } from "../sheets/phrases.ts";
import { type Cell, cellAt, isBlank, keyword, once, rowAt } from "../sheets/sheet.ts";
import type { Column } from "../workbook/column.ts";
import { type Entry, readEntry, type Source } from "../workbook/entries.ts";
import { cellsOfKind, titleAt } from "../workbook/read-table.ts";
import { IGNORED } from "../workbook/user-columns.ts";
import { readable, type ValueReader, valueReader } from "../workbook/values.ts";
import type { CallRow } from "./call-rows.ts";
import { type Leeway, leewayOf, spanOf, timeSources } from "./call-times.ts";
import { valueHint } from "./glossary.ts";
import { splitRange } from "./open-roster.ts";
import { countIn, type Named, nameOf, type Person, plainId, type Seat, seatsIn } from "./people-cells.ts";
import { CALL, CARER_COLUMNS } from "./roster-columns.ts";
import { cellOf, filledCellsOf, type RosterTable } from "./roster-table.ts";
import { endDatesOf } from "./series.ts";
import { saysNothing } from "./statuses.ts";

/** No round is made of calls of this few minutes, so a column of them holds hours. */
const MOST_BARE_HOURS = 4;
const HOURS_PER_DAY = 24;
/** Nor of calls of this many, so a column of them may hold seconds. */
const LEAST_BARE_SECONDS = 900;
const UNREAD_COLUMNS = [
  CALL.date,
  CALL.endDate,
  CALL.weekday,
  CALL.week,
  CALL.recurrence,
  CALL.status,
  CALL.cancelled,
  IGNORED,
];
const LEEWAY_COLUMNS = [CALL.leeway, CALL.earlier, CALL.later];

export interface Calendar {
  date: string;
  clock: DayClock;
}

/** A row of an export, with its times in elapsed minutes, or in a period on the clock. */
export interface CallLine {
  kind: "call" | "duty" | "leave";
  entry: Entry;
  client: Person;
  date: string;
  start: number;
  end: number;
  minutes: number;
  leeway: Leeway;
  carers: Person[];
  /** Those whom the row names as not coming. */
  away: Person[];
  /** How many carers it takes, named or not. */
  needed: number;
  /** The carer's hours, where the row has them. */
  shift?: Window;
  /** What its call type says that it is. */
  sort?: "live-in" | "group";
}

/** Reads the rows of one sheet. */
export class CallReader {
  private readonly table: RosterTable;
  /** Only if it is given. */
  private readonly timeZone: string | undefined;
  private readonly notes: Notes;
  private readonly read: ValueReader;
  private readonly present: [Column, number][];
  private readonly minutesPerUnit: number;
  private readonly carerCells: Set<string>;
  private readonly seats = new Map<string, Seat[]>();
  private readonly sortOf = once((cell): CallLine["sort"] => {
    const meaning = this.said(CALL.callType, cell);
    if (meaning) return meaning === "live-in" || meaning === "group" ? meaning : undefined;
    return mentions(cell, "stay") ? "live-in" : mentions(cell, "group") ? "group" : undefined;
  });
  private readonly saysDouble = once((cell) => mentions(cell, "two carers") && !this.said(CALL.callType, cell));

  constructor(table: RosterTable, timeZone: string | undefined, notes: Notes) {
    this.table = table;
    this.timeZone = timeZone;
    this.notes = notes;
    this.read = valueReader(
      "",
      (...kinds) => [...new Set(cellsOfKind(table, ...kinds))].flatMap((cell) => splitRange(cell) ?? [cell]),
      table.sheet.separator,
    );
    this.carerCells = new Set(
      [CALL.carer, CALL.partner].flatMap((column) => filledCellsOf(table, column)).map(keyword),
    );
    this.present = [...table.positions, ...table.gathered].filter(([column]) => !UNREAD_COLUMNS.includes(column));
    this.minutesPerUnit = this.unitOfLengths();
  }

  /** `isAllDay` is for leave that runs over several days. */
  lineOf(row: CallRow, calendar: Calendar, isAllDay = false): CallLine | undefined {
    const { table, notes } = this;
    const { kind, status } = row.sense;
    if (kind === "cancelled") return void table.account.cancelled++;
    if (kind !== "call" && kind !== "duty" && kind !== "leave") return void table.account.others++;
    const isUntimed =
      kind === "leave" &&
      (isAllDay ||
        !/[1-9]/.test([CALL.start, CALL.end].map((column) => readNote(cellOf(table, row.values, column))).join()));
    const problems = notes.problems.length;
    const sources = this.sourcesOf(row, calendar.clock).filter(
      ({ column }) => !isUntimed || [...CARER_COLUMNS, CALL.client, CALL.callType].includes(column),
    );
    const entry = readEntry(sources, this.read, { at: rowAt(table.sheet, row.row), columns: table.columns }, notes);
    if (notes.problems.length > problems) return undefined;
    const { fields } = entry;
    const client = { id: plainId((fields.client as Named)?.id), name: nameOf(fields.client as Named) };
    if (kind === "call" && !client.id && !client.name) return this.refuseWithoutClient(entry);
    if (fields.start === undefined && !isUntimed)
      return this.refuse(entry, "start", "required", "The start is missing.");
    const start = isUntimed ? 0 : readTime(fields.start as Time, calendar.clock);
    const minutes = isUntimed ? MINUTES_PER_DAY : this.minutesOf(row, entry, start, calendar);
    const staff = this.staffOf(entry, status);
    if (minutes === undefined || !staff) return undefined;
    const times = { date: calendar.date, start, end: start + minutes, minutes };
    const [leeway, shift] = [leewayOf(entry, start, calendar.clock), this.shiftOf(entry, calendar.clock)];
    return { kind, entry, client, ...times, leeway, ...staff, shift, sort: this.sortOf(fields.callType as Cell) };
  }

  private said(column: Column, cell: Cell): string | undefined {
    return this.table.glossary.meaningOf(this.titleOf(column), cell);
  }

  private titleOf(column: Column): string {
    return titleAt(this.table, this.table.positions.get(column) ?? -1);
  }

  private unitOfLengths(): number {
    const { table } = this;
    const cells = filledCellsOf(table, CALL.minutes);
    const lengths = readable(cells, (cell) => this.read("duration", cell) as number);
    if (!lengths.some(Boolean)) return 1;
    const title = this.titleOf(CALL.minutes);
    const areBare = cells.every((cell) => /^[\d.,]+$/.test(readNote(cell)));
    if (areBare && !/min/i.test(title) && lengths.every((length) => length === 0 || length >= LEAST_BARE_SECONDS)) {
      const message = `The column ${quote(title)} may hold seconds. Give --column ${quote(`${title}=Seconds`)}, or call it Minutes.`;
      const at = cellAt(table.sheet, table.headerRow, table.positions.get(CALL.minutes) as number, "Minutes");
      this.notes.problems.push(problemAt(at, "not-a-duration", message));
    }
    const most = lengths.some((length) => length > 0 && length < 2) ? HOURS_PER_DAY : MOST_BARE_HOURS;
    if (!areBare || lengths.some((length) => length > most)) return 1;
    table.account.assume("The durations are in hours.");
    return 60;
  }

  private sourcesOf({ row, values }: CallRow, clock: DayClock): Source[] {
    const { sheet, positions } = this.table;
    return this.present.flatMap(([column, position]): Source[] => {
      const source = { column, cell: values[position], locate: () => cellAt(sheet, row, position, column.header) };
      if (column.kind === "time") return timeSources(source, positions.has(CALL.end), clock, this.timeZone);
      if (!LEEWAY_COLUMNS.includes(column) || typeof source.cell !== "string") return [source];
      const isFixed = isWord(source.cell, "Fixed time", "no", "nobody") && !/n\/a|null/i.test(source.cell);
      return [
        {
          ...source,
          cell: isFixed ? 0 : saysNothing(source.cell) ? undefined : source.cell.replace(/^\s*(±|\+\/?-|[+-])/, ""),
        },
      ];
    });
  }

  private seatsOf(named: Named | undefined): Seat[] {
    const key = JSON.stringify(named);
    if (!this.seats.has(key))
      this.seats.set(
        key,
        seatsIn(named, this.carerCells, (text) => this.said(CALL.carer, text)),
      );
    return this.seats.get(key) as Seat[];
  }

  private staffOf(
    entry: Entry,
    status: CallRow["sense"]["status"],
  ): Pick<CallLine, "carers" | "away" | "needed"> | undefined {
    const { fields } = entry;
    const [leads, partners] = [fields.carer, fields.partner].map((named) => this.seatsOf(named as Named));
    const seats = [...leads, ...partners];
    for (const { word } of seats) if (word) this.table.account.noteVacancy(word);
    const double = fields.double as string | undefined;
    const counts = [countIn(String(fields.needed ?? "")), isWord(double, "yes") ? 2 : countIn(double ?? "")];
    const unknown = [CALL.needed, CALL.double].find((_, at) => counts[at] === undefined);
    if (unknown) {
      const [field, title] = [String(unknown.field[0]), this.titleOf(unknown)];
      const hint = valueHint(title, fields[field] as string, unknown === CALL.needed ? ["2", "1"] : ["yes", "no"]);
      return this.refuse(
        entry,
        field,
        "value-unknown",
        `The column ${quote(title)} holds ${quote(String(fields[field]))}, which does not say how many carers come. Give ${hint}.`,
      );
    }
    const isDouble = this.saysDouble(fields.callType as Cell);
    if (isDouble)
      this.table.account.understand(`A call of the type ${quote(String(fields.callType))} takes two carers.`);
    const named = (wanted: (seat: Seat) => boolean): Person[] =>
      seats.flatMap((seat) => (wanted(seat) && seat.person) || []);
    return {
      carers: named(({ isAway }) => !isAway && status === "planned"),
      away: named(({ isAway }) => isAway || status === "dropped"),
      needed: Math.max(Math.max(1, leads.length) + partners.length, ...(counts as number[]), 1 + Number(isDouble)),
    };
  }

  private shiftOf({ fields: { shiftStart, shiftEnd } }: Entry, clock: DayClock): Window | undefined {
    if (shiftStart === undefined || shiftEnd === undefined) return undefined;
    const [from, to] = [shiftStart, shiftEnd].map((time) => readTime(time as Time, clock));
    return [from, to > from ? to : to + MINUTES_PER_DAY];
  }

  private minutesOf(row: CallRow, entry: Entry, start: number, calendar: Calendar): number | undefined {
    const { minutes, hours, seconds, end } = entry.fields as Partial<
      Record<"minutes" | "hours" | "seconds", number>
    > & { end?: Time };
    const inMinutes = [
      minutes && minutes * this.minutesPerUnit,
      hours && Math.round(hours * 60),
      seconds && seconds / 60,
    ];
    const stated = inMinutes.find((length) => length !== undefined);
    if (end === undefined && stated === undefined)
      return this.refuse(entry, "end", "required", "Give the call's end or its minutes.");
    const span =
      end === undefined ? (stated as number) : spanOf(start, end, stated, endDatesOf(row, this.timeZone), calendar);
    if (typeof span !== "number") return this.refuse(entry, span.field, span.code, span.message);
    const differs = !!minutes && Math.abs((stated as number) - span) >= 1;
    if (differs)
      this.notes.warnings.push({
        path: entry.locate(["minutes"]).path,
        message: `From start to end is ${span} min. The call is taken to last ${stated} min, as this cell says.`,
      });
    if (differs || span > 0) return differs ? stated : span;
    if (row.sense.kind === "leave") return MINUTES_PER_DAY;
    const message = "This call has no length. Give its end, which on the next day is written like 32:00.";
    return this.refuse(entry, end === undefined ? "minutes" : "end", "no-length", message);
  }

  private refuseWithoutClient(entry: Entry): undefined {
    const callType = entry.fields.callType as Cell;
    const hint = isBlank(callType)
      ? ""
      : ` If this is no call, give ${valueHint(this.titleOf(CALL.callType), callType, ["duty", "leave", "no call"])}.`;
    return this.refuse(entry, "client", "required", `The client is missing.${hint}`);
  }

  private refuse(entry: Entry, field: string, code: ProblemCode, message: string): undefined {
    this.notes.problems.push(problemAt(entry.locate([field]), code, message));
    return undefined;
  }
}
