import { groupBy } from "../../checker/group-by.ts";
import { formatClock } from "../../model/clock-text.ts";
import { counted } from "../../model/display-text.ts";
import { fileError, refusal } from "../../model/errors.ts";
import { LIMITS } from "../../model/limits.ts";
import { calendarOf } from "../../model/parse-day.ts";
import type { Period } from "../../model/plan.ts";
import { clockFor, type DayClock } from "../../model/time.ts";
import { type Fields, idOf, type Notes } from "../../model/validate/findings.ts";
import { tooMany } from "../../model/validate/sizes.ts";
import { isTimeZone } from "../../model/zone.ts";
import type { ReadOptions } from "../read-options.ts";
import { sheetAt } from "../sheets/sheet.ts";
import type { Rows } from "../workbook/assemble.ts";
import type { Entry } from "../workbook/entries.ts";
import { pickDay } from "../workbook/pick-day.ts";
import type { OpenTable } from "../workbook/read-table.ts";
import { Account } from "./account.ts";
import { type Carer, Carers, impliedEntry } from "./carers.ts";
import { identifyClients } from "./clients.ts";
import { assertDated, type CallRow, callRows, checkShape } from "./open-roster.ts";
import { type CallLine, CallReader } from "./read-calls.ts";

const DEFAULT_SLACK_MINUTES = 30;
/** Clients know their times, so a call moves to save driving, and not to close a gap or to even out the rounds. */
const ROTA_WEIGHTS = { visitTiming: 0.015, waiting: 0.005, nurseTiming: 0.005, imbalance: 0 };
/** What a row says of the rota, and is no field of a visit. */
const ROTA_FIELDS = ["client", "carer", "partner", "needed", "start", "end", "hours", "status"];

/** One carer's part in a call. */
interface Part {
  line: CallLine;
  carer?: Carer;
}

function zoneIn({ fields: { timeZone } }: Entry): string | undefined {
  return typeof timeZone === "string" && isTimeZone(timeZone) ? timeZone : undefined;
}

/** The rows of one client and time are one call. It has each carer once, and a part for each who is still wanted. */
function partsOf(lines: CallLine[], carers: Carers, notes: Notes): Part[] {
  const parts: Part[] = [];
  for (const line of lines) {
    const added = [...new Set(line.carers.map((person) => carers.of(person, line)))].filter(
      (carer) => !parts.some((part) => part.carer === carer),
    );
    parts.push(...added.map((carer) => ({ line, carer })));
    if (added.length === 0 && line.needed === 1 && line.carers.length > 0)
      notes.warnings.push({
        path: line.entry.locate(["carer"]).path,
        message: "This carer has this call on another row too. It counts once.",
      });
  }
  const open = lines.filter((line) => line.carers.length === 0);
  const needed = Math.max(parts.length + open.length, ...lines.map((line) => line.needed));
  while (parts.length < needed) parts.push({ line: open.shift() ?? lines[0] });
  return parts;
}

/** An agency's export, with a row for each call, as the rows of our own workbook. */
export class Roster {
  readonly date: string | undefined;
  private readonly tables: OpenTable[];
  private readonly picked: CallRow[];
  private readonly slack: number;
  private readonly notes: Notes;
  private readonly account = new Account();
  private readonly takenIds = new Map<string, number>();

  constructor(tables: OpenTable[], settings: Entry, options: ReadOptions, notes: Notes) {
    for (const table of tables) checkShape(table, notes);
    const rows = tables.flatMap((table) => callRows(table, zoneIn(settings), notes));
    if (notes.problems.length > 0) throw refusal(notes.problems);
    assertDated(tables, rows);
    const day = pickDay(rows, options, settings.fields.date as string | undefined, notes);
    const at = sheetAt(tables[0].sheet);
    if (day.rows.length > LIMITS.visits)
      throw fileError("too-many", tooMany(day.rows.length, "calls on one day", LIMITS.visits), at);
    if (day.rows.length === 0) throw fileError("sheet-empty", "There is no call under the header.", at);
    this.date = day.date;
    this.tables = tables;
    this.picked = day.rows;
    this.slack = options.slack ?? DEFAULT_SLACK_MINUTES;
    this.notes = notes;
  }

  /** `given` are the rows of the other sheets. */
  rowsWith(given: Rows, settings: Entry): Rows {
    const { account, notes } = this;
    const clock = clockFor(calendarOf(settings.fields));
    settings.fields.weights = { ...ROTA_WEIGHTS, ...(settings.fields.weights as Fields) };
    const lines = this.readLines(clock, zoneIn(settings));
    const clientCount = identifyClients(lines, given.Patients, notes);
    const carers = new Carers(given, lines, this.slack);
    const byCall = groupBy(lines, ({ entry, start }) => `${entry.fields.patient} ${start}`);
    const calls = [...byCall.values()].map((own) => partsOf(own, carers, notes));
    const parts = calls.flat();
    for (const { carer, line } of parts) if (carer) carers.assign(carer, line);
    const uncovered = parts.flatMap(({ carer, line: { start, minutes } }): Period[] =>
      carer ? [] : [{ start, end: start + minutes }],
    );
    account.assume(`A call may start up to ${this.slack} min from its planned time. Give --slack for another figure.`);
    const staff = carers.complete(uncovered, settings.has("point") || settings.has("clinic"), account, notes);
    if (staff.Nurses?.length === 0 && notes.problems.length === 0)
      throw fileError(
        "sheet-missing",
        "No call has a carer, and no sheet lists any. Add a column Carer, or a sheet Nurses.",
        sheetAt({ name: "file", title: "Nurses" }),
      );
    if (!settings.has("rules") && !settings.has("law"))
      account.assume("No law on breaks applies. To name one, convert the export and fill in its Settings.");

    const visits = calls.map((call) => call.map((part, position) => this.visitOf(part, position, clock)));
    noteKnownCarers(visits.flat(), given.Patients ?? []);
    const [doubles, open] = [
      calls.filter(({ length }) => length > 1),
      calls.filter((call) => call.some(({ carer }) => !carer)),
    ];
    account.understand(
      `${counted(calls.length, "call")} on ${settings.fields.date}, ${doubles.length} double-handed and ${open.length} uncovered, for ${counted(clientCount, "client")}, with ${counted(staff.Nurses?.length ?? 0, "carer")}.`,
    );
    notes.warnings.unshift(...account.warnings);
    return {
      ...given,
      ...staff,
      Visits: visits.flat(),
      Links: [...(given.Links ?? []), ...visits.flatMap(linksWithin)],
    };
  }

  private readLines(clock: DayClock, timeZone: string | undefined): CallLine[] {
    const readers = new Map(
      this.tables.map((table) => [table, new CallReader(table, { clock, timeZone }, this.notes, this.account)]),
    );
    for (const table of this.tables) this.account.noteColumns(table);
    return this.picked.flatMap((row) => readers.get(row.table)?.lineOf(row) ?? []);
  }

  /** Its id follows from its own row, so that another row's going leaves it alone. */
  private visitOf({ line: { entry, start, minutes }, carer }: Part, position: number, clock: DayClock): Entry {
    const own = Object.entries(entry.fields).filter(([field]) => !ROTA_FIELDS.includes(field));
    const stem =
      idOf(entry.fields.id) ?? `${entry.fields.patient}-${formatClock(clock.toWall(start)).replace(":", "")}`;
    const wanted = position > 0 && this.takenIds.has(stem) ? `${stem}-and` : stem;
    const uses = (this.takenIds.get(wanted) ?? 0) + 1;
    this.takenIds.set(wanted, uses);
    const fields = {
      preferred: [start, start + minutes],
      ...Object.fromEntries(own),
      id: uses > 1 ? `${wanted}${position > 0 ? "" : "-"}${uses}` : wanted,
      minutes,
      startWindow: [Math.max(0, start - this.slack), start + this.slack],
      planned: carer && { nurse: carer.id, start },
    };
    const isTimed = (field: PropertyKey): boolean =>
      ["startWindow", "planned"].includes(String(field)) || (field === "preferred" && !entry.has(field));
    return {
      ...entry,
      fields,
      locate: (path) => entry.locate(isTimed(path[0]) ? ["start"] : path[0] === "patient" ? ["client"] : path),
    };
  }
}

function linksWithin([first, ...others]: Entry[]): Entry[] {
  return others.map((other) =>
    impliedEntry(
      { first: first.fields.id, second: other.fields.id, gap: [0, 0], nurse: "different" },
      other,
      "patient",
    ),
  );
}

/** A client knows the carers whom the rota sends. */
function noteKnownCarers(visits: Entry[], listed: Entry[]): void {
  const rows = new Map(listed.map(({ fields }) => [idOf(fields.id), fields]));
  for (const [patient, own] of groupBy(
    visits.map(({ fields }) => fields),
    (fields) => fields.patient as string,
  )) {
    const holders = [rows.get(patient) ?? [], own].flat();
    const stated = holders.flatMap(
      ({ person }) => ((person as Fields | undefined)?.knownNurses as string[] | undefined) ?? [],
    );
    const planned = own.flatMap((fields) => (fields.planned as { nurse: string } | undefined)?.nurse ?? []);
    for (const fields of holders)
      fields.person = { ...(fields.person as Fields), knownNurses: [...new Set([...stated, ...planned])] };
  }
}
