import { DAYS_PER_WEEK, daysAfter, mondayOf } from "../../model/dates.ts";
import { counted, duration } from "../../model/display-text.ts";
import { groupBy, sum } from "../../model/lists.ts";
import { existsOn, type Period, type Recurring } from "../../model/period.ts";
import { type Fields, idOf, type Notes, valueAt } from "../../model/validate/findings.ts";
import { keyword } from "../sheets/sheet.ts";
import type { Rows } from "../workbook/assemble.ts";
import type { Entry } from "../workbook/entries.ts";
import type { Account } from "./account.ts";
import { CarerHours, makeRoomFor, partingGap } from "./carer-hours.ts";
import { finderIn } from "./clients.ts";
import type { Person } from "./people-cells.ts";
import type { CallLine } from "./read-calls.ts";

export interface Carer {
  id: string;
  entry: Entry;
  /** By date. */
  hours: Map<string, CarerHours>;
  /** Whether the Nurses sheet has this carer. */
  isListed: boolean;
}

/** An entry that no row stands for. Its problems are told at the cell that it follows from. */
export function impliedEntry(fields: Fields, origin: Entry, field: string): Entry {
  return { fields, locate: () => origin.locate([field]), has: (...path) => valueAt(fields, path) !== undefined };
}

/** The carers of a rota: as a sheet gives them, and otherwise as their calls show them. */
export class Carers {
  private readonly byKey = new Map<string, Carer>();
  private readonly rows: Rows;
  private readonly find: (person: Person) => Entry | undefined;
  private readonly slack: number;
  private readonly period: Pick<Period, "date" | "until"> | undefined;
  /** A second carer is often given by name alone. */
  private readonly idsByName: Map<string, string | undefined>;

  constructor(rows: Rows, lines: CallLine[], slack: number, period?: Pick<Period, "date" | "until">) {
    const numbered = lines.flatMap(({ carers }) => carers).filter(({ id, name }) => id && name);
    this.rows = rows;
    this.find = finderIn(rows.Nurses);
    this.slack = slack;
    this.period = period;
    this.idsByName = new Map(numbered.map(({ id, name = "" }) => [keyword(name), id]));
  }

  of(person: Person, line: CallLine): Carer {
    const { name } = person;
    const listed = this.find(person);
    const id = idOf(listed?.fields.id) ?? person.id ?? this.idsByName.get(keyword(name ?? "")) ?? (name as string);
    const carer = this.byKey.get(keyword(id)) ?? {
      id,
      entry: listed ?? impliedEntry({ id, name, contract: "firstVisit" }, line.entry, "carer"),
      hours: new Map(),
      isListed: listed !== undefined,
    };
    this.byKey.set(keyword(id), carer);
    return carer;
  }

  /** A carer can do what the rota asks of them. */
  assign({ entry, hours, isListed }: Carer, line: CallLine): void {
    const {
      date,
      entry: { fields },
    } = line;
    const onDate = hours.get(date) ?? new CarerHours(this.slack);
    hours.set(date, onDate);
    onDate.calls.push(line);
    if (isListed) return;
    const own = entry.fields as { level?: number; skills?: string[] };
    own.level = Math.max(own.level ?? 1, (fields.level as number | undefined) ?? 1);
    own.skills = [...new Set([...(own.skills ?? []), ...((fields.skills as string[] | undefined) ?? [])])];
  }

  /** The Nurses and Shifts rows of the day. */
  complete(uncovered: CallLine[], hasClinic: boolean, account: Account, notes: Notes): Pick<Rows, "Nurses" | "Shifts"> {
    const { Nurses: listed = [], Shifts: shifts = [] } = this.rows;
    const carers = [...this.byKey.values()];
    const withShifts = new Set(shifts.map(({ fields }) => idOf(fields.id)));
    const hasHours = (entry: Entry): boolean => entry.has("shift") || withShifts.has(idOf(entry.fields.id));
    const unlisted = carers.filter(({ isListed }) => !isListed).map(({ entry }) => entry);
    const fromRota = carers.filter(({ entry }) => !hasHours(entry));
    const isOff = (entry: Entry): boolean =>
      carers.length > 0 && !hasHours(entry) && !carers.some((each) => each.entry === entry);
    const warn = ({ locate }: Entry, message: string): void =>
      void notes.warnings.push({ path: locate(["id"]).path, message });
    for (const entry of listed.filter(isOff))
      warn(entry, "This carer has neither hours nor calls, and is taken to be off.");
    for (const entry of listed.length > 0 ? unlisted : [])
      warn(entry, "This carer is not on the carers' sheet, and was added.");
    for (const entry of listed.filter((each) => !hasClinic && !each.has("point") && !each.has("home")))
      entry.fields.contract ??= "firstVisit";

    const longer = listed.some(hasHours)
      ? 0
      : sum([...groupBy(uncovered, ({ date }) => date)], ([date, own]) =>
          makeRoomFor(
            own,
            fromRota.flatMap(({ hours }) => hours.get(date) ?? []),
          ),
        );
    if (fromRota.length > 0)
      account.assume(
        `Carers work from their first call to their last, give or take ${this.slack} min. A gap of ${duration(partingGap(this.slack))} parts two shifts.`,
      );
    if (longer > 0)
      account.assume(
        `For ${counted(longer, "uncovered call")} outside those hours, the nearest free carer can work longer.`,
      );
    return {
      Nurses: [...listed.filter((entry) => !isOff(entry)), ...unlisted],
      Shifts: [
        ...shifts,
        ...fromRota.flatMap((carer) => (this.period ? weeklyShiftEntries(carer, this.period) : shiftEntries(carer))),
      ],
    };
  }
}

/** Work beyond these hours is overtime, and they set the carer's fair share. */
function shiftEntries({ id, entry, hours }: Carer): Entry[] {
  const [{ minutes, shifts }] = hours.values();
  entry.fields.contractMinutes ??= minutes;
  return shifts.map((shift) => impliedEntry({ id, shift }, entry, "id"));
}

/** The same for a period, where the rota's longest week is the contract. */
function weeklyShiftEntries({ id, entry, hours }: Carer, { date, until }: Pick<Period, "date" | "until">): Entry[] {
  const weeks = [...groupBy([...hours], ([each]) => mondayOf(each)).values()];
  // The end of a week says nothing of a contract, against which a history would count the days before it too.
  if (date === mondayOf(date) || mondayOf(daysAfter(until, 1 - DAYS_PER_WEEK)) >= date)
    entry.fields.weeklyContractMinutes ??= Math.max(...weeks.map((week) => sum(week, ([, { minutes }]) => minutes)));
  const worked = [...hours].filter(([each]) => existsOn(each)((entry.fields.shift ?? {}) as Recurring));
  return worked.flatMap(([each, { shifts }]) =>
    shifts.map((shift) => impliedEntry({ id, shift: { ...shift, on: [each] } }, entry, "id")),
  );
}
