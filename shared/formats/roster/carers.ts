import { DAYS_PER_WEEK, daysAfter, mondayOf } from "../../model/dates.ts";
import { counted, duration } from "../../model/display-text.ts";
import { groupBy, sum } from "../../model/lists.ts";
import { existsOn, type Period, type Recurring } from "../../model/period.ts";
import type { Interval } from "../../model/plan.ts";
import { type Fields, idOf, type Notes, valueAt } from "../../model/validate/findings.ts";
import { keyword } from "../sheets/sheet.ts";
import type { Rows } from "../workbook/assemble.ts";
import type { Entry } from "../workbook/entries.ts";
import type { Account } from "./account.ts";
import { CarerHours, makeRoomFor, PARTING_MINUTES } from "./carer-hours.ts";
import { isAble } from "./carer-skills.ts";
import { finderIn, isLikeAnId } from "./clients.ts";
import type { Person } from "./people-cells.ts";
import type { CallLine } from "./read-calls.ts";

type Dates = Pick<Period, "date" | "until">;

export interface Carer {
  id: string;
  entry: Entry;
  /** Theirs in the rota. */
  calls: CallLine[];
  /** Whether the Nurses sheet has this carer. */
  isListed: boolean;
}

/** A carer whose hours follow from the rota, with those of each date. */
interface Rostered extends Carer {
  hours: Map<string, CarerHours>;
}

/** An entry that no row stands for. Its problems are told at the cell that it follows from. */
export function impliedEntry(fields: Fields, origin: Entry, field: string): Entry {
  return { fields, locate: () => origin.locate([field]), has: (...path) => valueAt(fields, path) !== undefined };
}

function withHours(carer: Carer, awayOn: (carer: Carer, date: string) => Interval[]): Rostered {
  const hours = [...groupBy(carer.calls, ({ date }) => date)].map(([date, calls]): [string, CarerHours] => {
    const stated = calls.flatMap(({ shift }) => (shift ? { start: shift[0], end: shift[1] } : []));
    return [date, new CarerHours(calls, stated, awayOn(carer, date))];
  });
  return { ...carer, hours: new Map(hours) };
}

/** The carers of a rota: as a sheet gives them, and otherwise as their calls show them. */
export class Carers {
  /** The ids of those whose hours `complete` has taken from the rota. */
  readonly rostered = new Set<string>();
  private readonly byKey = new Map<string, Carer>();
  private readonly rows: Rows;
  private readonly find: (person: Person) => Entry | undefined;
  private readonly slack: number;
  private readonly period: Dates | undefined;
  /** A second carer is often given by name alone. */
  private readonly idsByName: Map<string, string | undefined>;

  constructor(rows: Rows, lines: CallLine[], slack: number, period?: Dates) {
    const numbered = lines.flatMap(({ carers }) => carers).filter(({ id, name }) => id && name);
    this.rows = rows;
    this.find = finderIn(rows.Nurses);
    this.slack = slack;
    this.period = period;
    this.idsByName = new Map(numbered.map(({ id, name = "" }) => [keyword(name), id]));
    // The day lists its carers in the order of their first calls.
    for (const line of lines) for (const person of line.kind === "call" ? line.carers : []) this.of(person, line);
  }

  /** Those who have calls. */
  get working(): Carer[] {
    return [...this.byKey.values()].filter(({ calls }) => calls.length > 0);
  }

  of(person: Person, line: CallLine): Carer {
    const { name } = person;
    const listed = this.find(person);
    const id = idOf(listed?.fields.id) ?? person.id ?? this.idsByName.get(keyword(name ?? "")) ?? (name as string);
    const carer = this.byKey.get(keyword(id)) ?? {
      id,
      entry: listed ?? impliedEntry({ id, name, contract: "firstVisit" }, line.entry, "carer"),
      calls: [],
      isListed: listed !== undefined,
    };
    if (name && name !== id && !isLikeAnId(name)) carer.entry.fields.name ??= name;
    this.byKey.set(keyword(id), carer);
    return carer;
  }

  /** The Nurses and Shifts rows of the day. */
  complete(
    uncovered: CallLine[],
    awayOn: (carer: Carer, date: string) => Interval[],
    account: Account,
    notes: Notes,
  ): Required<Pick<Rows, "Nurses" | "Shifts">> {
    const { rows, working, slack, period } = this;
    const { Nurses: listed = [], Shifts: shifts = [] } = rows;
    const withShifts = new Set(shifts.map(({ fields }) => idOf(fields.id)));
    const hasHours = (entry: Entry): boolean => entry.has("shift") || withShifts.has(idOf(entry.fields.id));
    const unlisted = working.filter(({ isListed }) => !isListed).map(({ entry }) => entry);
    const rostered = working.filter(({ entry }) => !hasHours(entry)).map((carer) => withHours(carer, awayOn));
    const isOff = (entry: Entry): boolean =>
      this.byKey.size > 0 && !hasHours(entry) && !working.some((each) => each.entry === entry);
    const warn = ({ locate }: Entry, message: string): void =>
      void notes.warnings.push({ path: locate(["id"]).path, message });
    for (const entry of listed.filter(isOff))
      warn(entry, "This carer has neither hours nor calls, and is taken to be off.");
    for (const entry of listed.length > 0 ? unlisted : [])
      warn(entry, "This carer is not on the carers' sheet, and was added.");

    const hoursFor = ({ date, entry: { fields } }: CallLine): CarerHours[] =>
      rostered.flatMap(({ entry, hours }) => (isAble(entry.fields, fields) && hours.get(date)) || []);
    const longer = listed.some(hasHours) ? 0 : makeRoomFor(uncovered, hoursFor);
    if (rostered.length > 0)
      account.assume(
        `Carers work from their first call to their last, give or take ${slack} min. A gap of ${duration(PARTING_MINUTES)} parts two shifts.`,
      );
    if (longer > 0)
      account.assume(
        `For ${counted(longer, "uncovered call")} outside those hours, the nearest free carer can work longer.`,
      );
    for (const carer of rostered) {
      this.rostered.add(carer.id);
      inferContract(carer, period, account);
    }
    return {
      Nurses: [...listed.filter((entry) => !isOff(entry)), ...unlisted],
      Shifts: [...shifts, ...rostered.flatMap((carer) => shiftEntries(carer, slack, period !== undefined))],
    };
  }
}

/** The rota's hours, or its longest week's. Work beyond them is overtime, and they set the carer's fair share. */
function inferContract({ entry: { fields }, hours }: Rostered, period: Dates | undefined, account: Account): void {
  const field = period ? "weeklyContractMinutes" : "contractMinutes";
  // The end of a week says nothing of a contract, against which a history would count the days before it too.
  const isEndOfWeek =
    period &&
    period.date !== mondayOf(period.date) &&
    mondayOf(daysAfter(period.until, 1 - DAYS_PER_WEEK)) < period.date;
  if (fields[field] !== undefined || isEndOfWeek) return;
  const weeks = [...groupBy([...hours], ([date]) => mondayOf(date)).values()];
  fields[field] = Math.max(...weeks.map((week) => sum(week, ([, { minutes }]) => minutes)));
  fields.contractInferred = true;
  account.assume(
    "Where no sheet gives a contract, it is inferred from the carer's hours in the rota. Work beyond them counts as overtime.",
  );
}

function shiftEntries({ id, entry, hours }: Rostered, slack: number, isPeriod: boolean): Entry[] {
  const worked = [...hours].filter(([date]) => existsOn(date)((entry.fields.shift ?? {}) as Recurring));
  return worked.flatMap(([date, own]) =>
    own
      .shiftsWith(slack)
      .map((shift) => impliedEntry({ id, shift: isPeriod ? { ...shift, on: [date] } : shift }, entry, "id")),
  );
}
