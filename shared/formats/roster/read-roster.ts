import { formatClock } from "../../model/clock-text.ts";
import { datesOf } from "../../model/dates.ts";
import { counted } from "../../model/display-text.ts";
import { fileError, refusal } from "../../model/errors.ts";
import { LIMITS } from "../../model/limits.ts";
import { sum } from "../../model/lists.ts";
import { calendarOf } from "../../model/parse-day.ts";
import { clockOfFile, existsOn } from "../../model/period.ts";
import { clockFor, type DayClock } from "../../model/time.ts";
import type { Fields, Notes } from "../../model/validate/findings.ts";
import { tooMany } from "../../model/validate/sizes.ts";
import { isTimeZone } from "../../model/zone.ts";
import type { Reading } from "../read-options.ts";
import { sheetAt } from "../sheets/sheet.ts";
import type { Rows } from "../workbook/assemble.ts";
import { assertNoDayColumns } from "../workbook/day-columns.ts";
import type { Entry } from "../workbook/entries.ts";
import { pickDay } from "../workbook/pick-day.ts";
import { type PickedPeriod, pickPeriod } from "../workbook/pick-period.ts";
import { Absences } from "./absences.ts";
import { Account } from "./account.ts";
import { type CallRow, callRows } from "./call-rows.ts";
import { callsIn, type Part, visitsAndLinks } from "./call-visits.ts";
import { inferAbilities, type Listed, needCallTypes } from "./carer-skills.ts";
import { Carers } from "./carers.ts";
import { finderIn, identifyClients } from "./clients.ts";
import { reportDoubtfulCells } from "./doubtful-cells.ts";
import { NIGHT_ENDS, withNightsJoined } from "./nights.ts";
import { checkShape } from "./open-roster.ts";
import { type CallLine, CallReader } from "./read-calls.ts";
import { CALL } from "./roster-columns.ts";
import type { RosterTable } from "./roster-table.ts";
import { checkSeries } from "./series.ts";
import { markStays, withGroupsJoined } from "./shared-calls.ts";

const DEFAULT_SLACK_MINUTES = 30;
/** Clients know their times, so a call moves to save driving, and not to close a gap or to even out the rounds. */
const ROTA_WEIGHTS = { visitTiming: 0.015, waiting: 0.005, nurseTiming: 0.005, imbalance: 0 };
const AFTERNOON_BEGINS = 13 * 60;

export function zoneIn({ fields: { timeZone } }: Entry): string | undefined {
  return typeof timeZone === "string" && isTimeZone(timeZone) ? timeZone : undefined;
}

/** A row with days of the week is a call on each of them. */
function callsOver({ rows, ...range }: PickedPeriod<CallRow>): number {
  const days = [...rows.values()];
  return sum(datesOf(range).map(existsOn), (exists) => days.filter((on) => exists({ on })).length);
}

/** Among calls that name their days, one without any is a slip, or means the day above. */
function assertEachDated({ rows }: PickedPeriod<CallRow>): void {
  const undated = [...rows.keys()].find((row) => !rows.get(row));
  if (undated && [...rows.values()].some(Boolean))
    throw fileError(
      "required",
      "This row has no date or day, and others have one. For every day, write daily.",
      undated.locate(),
    );
}

function countsText(calls: Part[][], dates: string, clients: number, carers: number): string {
  const doubles = calls.filter(({ length }) => length > 1).length;
  const open = calls.filter((call) => call.some(({ carer }) => !carer)).length;
  const people = `for ${counted(clients, "client")}, with ${counted(carers, "carer")}`;
  return `${counted(calls.length, "call")} ${dates}, ${doubles} double-handed and ${open} uncovered, ${people}.`;
}

/** Where no call starts at 13:00 or later, one at 1:30 may have lost its PM. */
function warnOfSmallHours(lines: CallLine[], notes: Notes): void {
  if (lines.some(({ start }) => start >= AFTERNOON_BEGINS)) return;
  for (const { entry, start } of lines.filter((line) => line.start >= 60 && line.start < NIGHT_ENDS)) {
    const message = `This is read as ${formatClock(start)} in the night. For the afternoon, write ${formatClock(start + 720)}.`;
    notes.warnings.push({ path: entry.locate(["start"]).path, message });
  }
}

/** A period's times are those of the clock, which cannot tell a repeated hour from the first. */
function onTheClock(line: CallLine, clock: DayClock, notes: Notes): CallLine {
  const start = clock.toWall(line.start);
  if (clock.fromWall(start) !== line.start) {
    const message = `The clocks show ${formatClock(start)} twice on this night, and a period takes the first. To keep the second, solve this day alone.`;
    notes.warnings.push({ path: line.entry.locate(["start"]).path, message });
  }
  return { ...line, start, end: clock.toWall(line.end), shift: line.shift?.map(clock.toWall) as CallLine["shift"] };
}

/** An agency's export, with a row for each call, as the rows of our own workbook. */
export class Roster {
  readonly date: string | undefined;
  /** Set if it is read as a period. */
  readonly until: string | undefined;
  /** The ids of the carers whose hours follow from the rota, once the rows are read. */
  rostered = new Set<string>();
  private readonly tables: RosterTable[];
  /** In a period, each with its days. */
  private readonly picked: Map<CallRow, string[] | undefined>;
  /** The rows of leave that run over several days, with those days. */
  private readonly longLeave: Map<CallRow, string[]>;
  private readonly slack: number;
  private readonly notes: Notes;
  private readonly account = new Account();

  constructor(tables: RosterTable[], settings: Entry, options: Reading, notes: Notes) {
    for (const table of tables) {
      checkShape(table);
      notes.problems.push(...table.problems);
    }
    const rows = callRows(
      tables,
      options.date ?? (settings.fields.date as string | undefined),
      zoneIn(settings),
      notes,
    );
    if (notes.problems.length > 0) throw refusal(notes.problems);
    const period = rows.length === 0 ? undefined : pickPeriod(rows, options, settings, notes);
    if (period) assertEachDated(period);
    for (const table of tables) if (period || !table.positions.has(CALL.date)) assertNoDayColumns(table);
    const day = period ? undefined : pickDay(rows, options, settings.fields.date as string | undefined, notes);
    this.date = (period ?? day)?.date;
    this.until = period?.until;
    this.picked = period?.rows ?? new Map(day?.rows.map((row) => [row, undefined]));
    const [what, most] = period ? ["calls", LIMITS.periodVisits] : ["calls on one day", LIMITS.visits];
    const at = sheetAt(tables[0].sheet);
    const count = period ? callsOver(period) : this.picked.size;
    if (count > most) throw fileError("too-many", tooMany(count, what, most), at);
    if (this.picked.size === 0)
      throw fileError("sheet-empty", `There is no call ${rows.length > 0 ? "in the period" : "under the header"}.`, at);
    const dates = this.date === undefined ? [] : datesOf({ date: this.date, until: this.until ?? this.date });
    this.longLeave = checkSeries(rows, dates, { dateOrder: options.dateOrder, timeZone: zoneIn(settings) }, notes);
    for (const [row, on] of this.longLeave) this.picked.set(row, on);
    reportDoubtfulCells([...this.picked.keys()], notes);
    this.tables = tables;
    this.slack = options.slack ?? DEFAULT_SLACK_MINUTES;
    this.notes = notes;
  }

  /** `given` are the rows of the other sheets, and `listed` what they say of all carers. */
  rowsWith(given: Rows, listed: Listed, settings: Entry): Rows {
    const { account, notes, slack, until } = this;
    const { date, timeZone } = calendarOf(settings.fields);
    const clock = clockOfFile({ date, until, timeZone });
    settings.fields.weights = { ...ROTA_WEIGHTS, ...(settings.fields.weights as Fields) };
    account.assume(`A call may start up to ${slack} min from its planned time. Give --slack for another figure.`);
    if (until)
      account.assume(
        "A client knows their main carer, and any who comes on half of their days. Others count as new, so that the plan sends as few as it can.",
      );
    const all = this.readLines(settings);
    const find = finderIn(given.Patients);
    const hasPlace = ({ entry, client }: CallLine): boolean =>
      entry.has("point") || entry.has("person", "address") || !!find(client);
    const isVisit = (line: CallLine): boolean =>
      line.kind === "call" || (line.kind === "duty" && hasPlace(line) && !!(line.client.id ?? line.client.name));
    const carers = new Carers(given, all, slack, until === undefined ? undefined : { date, until });
    const absences = new Absences(
      all.filter((line) => !isVisit(line)),
      all.filter(isVisit),
      carers,
    );
    absences.uncover(all.filter(isVisit), account);
    const duties = all.filter((line) => line.kind === "duty" && isVisit(line)).length;
    if (duties > 0)
      account.understand(`Training, meetings and the like keep their carer and time: ${counted(duties, "row")}.`);
    const lines = withGroupsJoined(all.filter(isVisit), slack, account, notes);
    const clientCount = identifyClients(lines, given.Patients, notes);
    markStays(lines, account);
    needCallTypes(lines, given.Nurses ?? [], account);
    const calls = callsIn(lines, carers, notes);
    const staff = this.staffFor(calls.flat(), carers, absences, listed);
    this.rostered = carers.rostered;
    this.sayWhatHolds(lines, listed, settings);
    const { visits, links } = visitsAndLinks(calls, given.Patients ?? [], clock, slack, until !== undefined);
    account.understand(
      countsText(calls, until ? `from ${date} to ${until}` : `on ${date}`, clientCount, staff.Nurses.length),
    );
    if (staff.Nurses.some(({ fields }) => fields.contract === "firstVisit"))
      account.assume("Paid work starts at the first door, unless a sheet of carers gives another contract.");
    notes.warnings.unshift(...account.warnings);
    return {
      ...given,
      ...staff,
      Visits: visits,
      Appointments: [...(given.Appointments ?? []), ...absences.appointments(staff.Nurses, until !== undefined)],
      Links: [...(given.Links ?? []), ...links],
    };
  }

  /** A call's length is found on its own day's clock, and in a period its start is then the time on the clock. */
  private readLines(settings: Entry): CallLine[] {
    const { date: first, timeZone } = calendarOf(settings.fields);
    const readers = new Map(this.tables.map((table) => [table, new CallReader(table, zoneIn(settings), this.notes)]));
    for (const table of this.tables) this.account.noteColumns(table);
    const lines = datesOf({ date: first, until: this.until ?? first }).flatMap((date) => {
      const [clock, exists] = [clockFor({ date, timeZone }), existsOn(date)];
      const own = [...this.picked].flatMap(
        ([row, on]) =>
          (exists({ on }) && readers.get(row.table)?.lineOf(row, { date, clock }, this.longLeave.has(row))) || [],
      );
      return this.until ? own.map((line) => onTheClock(line, clock, this.notes)) : own;
    });
    for (const table of this.tables) this.account.add(table.account);
    const joined = this.until ? withNightsJoined(lines) : lines;
    if (joined.some((line, at) => line !== lines[at]))
      this.account.assume("Where a carer's round goes on after midnight, its calls count with the evening before.");
    warnOfSmallHours(joined, this.notes);
    return joined;
  }

  private staffFor(
    parts: Part[],
    carers: Carers,
    absences: Absences,
    listed: Listed,
  ): Required<Pick<Rows, "Nurses" | "Shifts">> {
    const { account, notes } = this;
    for (const { carer, line } of parts) carer?.calls.push(line);
    inferAbilities(carers.working, listed, account);
    const uncovered = parts.flatMap(({ carer, line }) => (carer ? [] : line));
    const staff = carers.complete(uncovered, (carer, date) => absences.of(carer, date), account, notes);
    if (staff.Nurses.length > 0 || notes.problems.length > 0) return staff;
    const message = "No call has a carer, and no sheet lists any. Add a column Carer, or a sheet Nurses.";
    throw fileError("sheet-missing", message, sheetAt({ name: "file", title: "Nurses" }));
  }

  /** Says what holds because the file is silent on it. */
  private sayWhatHolds(lines: CallLine[], listed: Listed, settings: Entry): void {
    const { account } = this;
    if (!listed.mode) account.assume("Every carer drives. A sheet of carers with a column Mode says otherwise.");
    if (!listed.languages && lines.some(({ entry }) => entry.has("person", "languages")))
      account.assume("Every carer speaks the clients' languages, since no sheet lists theirs.");
    if (!settings.has("rules") && !settings.has("law"))
      account.assume("No law on breaks applies. To name one, convert the export and fill in its Settings.");
  }
}
