import { parseClock } from "../../model/clock-text.ts";
import type { Day, Window } from "../../model/day.ts";
import { nameOf } from "../../model/display-text.ts";
import { type CodedProblem, problemAt, quote, refusal } from "../../model/errors.ts";
import { LIMITS } from "../../model/limits.ts";
import { clockOfFile } from "../../model/period.ts";
import { placedVisits } from "../../model/plan.ts";
import type { Asks, Change, Moment } from "../../model/revision.ts";
import type { Schedule } from "../../model/schedule.ts";
import { clockFor, MINUTES_PER_DAY } from "../../model/time.ts";
import type { ToTell } from "../../model/to-tell.ts";
import { Misreport, personCalled } from "../replan/names.ts";
import { optionAt } from "../replan/reports.ts";
import { datesOfFile, minutesInto, parseMoment } from "./moments.ts";

/** The end of a day and of its night. */
export const DAY_ENDS = 2 * MINUTES_PER_DAY;

export type Person = Pick<ToTell, "to" | "id">;

/** Someone who is there again, from this time of a day on. */
export interface Return extends Person, Moment {}

export interface ReadAsks {
  changes: Change[];
  returns: Return[];
  told: Person[] | "all";
}

/** Throws an InputError that names the option, for what `read` cannot understand. */
export function asOption<Value>(option: string, read: () => Value): Value {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof Misreport)) throw error;
    throw refusal([problemAt(optionAt(option), error.code, error.message)]);
  }
}

class AskReader {
  readonly asks: ReadAsks = { changes: [], returns: [], told: [] };
  private readonly file: Day;
  private readonly schedules: Schedule[];
  private readonly now: Moment;
  private readonly dates: string[];

  constructor(file: Day, schedules: Schedule[], now: Moment) {
    this.file = file;
    this.schedules = schedules;
    this.now = now;
    this.dates = datesOfFile(file);
  }

  away(text: string): void {
    const [person, when] = this.personAndTime(text);
    const [from, to, ...more] = when.split("..").map((end) => (end === "" ? {} : parseMoment(end)));
    const first = from.date ?? this.today();
    const last = when.endsWith("..") ? (this.dates.at(-1) as string) : (to?.date ?? first);
    const isReversed = last < first || (last === first && (to?.minutes ?? Infinity) <= (from.minutes ?? 0));
    if (more.length > 0 || isReversed)
      throw new Misreport(
        "ends-reversed",
        `${quote(when)} does not run forwards. Write it like 2027-03-17..2027-03-19.`,
      );
    for (const date of this.datesLeft(first, last)) {
      const [opens, closes] = [date === first ? from.minutes : undefined, date === last ? to?.minutes : undefined];
      this.addAbsence(person, date, [opens ?? 0, closes ?? DAY_ENDS]);
    }
  }

  back(text: string): void {
    const [person, when] = this.personAndTime(text);
    const [from, to] = when.split("..").map((end): Partial<Moment> => (end === "" ? {} : parseMoment(end)));
    const { date: first = this.today(), minutes = 0 } = from;
    const dates = this.datesLeft(first, to?.date ?? (this.dates.at(-1) as string));
    this.asks.returns.push(...dates.map((date) => ({ ...person, date, minutes: date === first ? minutes : 0 })));
  }

  hours(text: string): void {
    const [, who, typed, from, to] = /^(.+)=\s*(\d{4}-\d\d-\d\d)?[T ]*([^=]+?)(?:[-–]|\.\.)([^=]+)$/is.exec(text) ?? [];
    const [start, end] = [from, to].map((time) => parseClock(time ?? ""));
    if (start === undefined || end === undefined || start === end)
      throw new Misreport("not-a-window", `Write ${quote(text)} like Ben=2027-03-17T07:00-14:00.`);
    const { id } = personCalled({ nurse: this.file.nurses }, who);
    const [date] = this.datesLeft(typed ?? this.today(), typed ?? this.today());
    const window: Window = [start, Math.min(LIMITS.minutes, end > start ? end : end + MINUTES_PER_DAY)];
    if (window[1] <= this.nowOn(date)) throw new Misreport("fact-impossible", `The hours of ${quote(text)} are over.`);
    this.asks.changes.push({ kind: "hours", id, date, window: this.inFile(window) });
  }

  told(text: string): void {
    const { asks, file } = this;
    if (text.trim().toLowerCase() === "all") asks.told = "all";
    else if (asks.told !== "all") asks.told.push(personCalled({ nurse: file.nurses, patient: file.patients }, text));
  }

  private personAndTime(text: string): [Person, string] {
    const [, who = text, when = ""] = /^(.+)=([^=]*)$/s.exec(text) ?? [];
    return [personCalled({ nurse: this.file.nurses, patient: this.file.patients }, who), when.trim()];
  }

  private today(): string {
    if (this.dates.length === 1 || this.dates.includes(this.now.date))
      return this.dates.length === 1 ? this.dates[0] : this.now.date;
    throw new Misreport("not-a-date", `Today is none of the plan's days, so give a date, such as ${this.dates[0]}.`);
  }

  /** The plan's days in a range, less those that are over. */
  private datesLeft(first: string, last: string): string[] {
    const within = this.dates.filter((date) => date >= first && date <= last);
    const range = first === last ? first : `${first} to ${last}`;
    if (within.length === 0)
      throw new Misreport(
        "outside-period",
        `${range} is outside the plan, which runs from ${this.dates[0]} to ${this.dates.at(-1)}.`,
      );
    // A day alone may be a night's, which goes on into the next date.
    const left = within.filter(
      (date) => date >= this.now.date || (this.dates.length === 1 && this.nowOn(date) < DAY_ENDS),
    );
    if (left.length === 0)
      throw new Misreport("fact-impossible", `${range} is over, since it is now ${this.now.date}.`);
    return left;
  }

  /** On that day's clock. */
  private nowOn(date: string): number {
    const { timeZone } = this.file;
    return Math.max(0, clockFor({ date, timeZone }).toWall(Math.max(0, minutesInto(date, this.now, timeZone))));
  }

  private inFile(window: Window): Window {
    const { fromWall } = clockOfFile(this.file);
    return window.map((wall) => (wall === DAY_ENDS ? wall : fromWall(wall))) as Window;
  }

  private addAbsence({ to, id }: Person, date: string, [opens, closes]: Window): void {
    const now = this.nowOn(date);
    if (closes <= now) throw new Misreport("fact-impossible", `That time of ${date} is over.`);
    if (to === "patient" || (opens <= now && closes === DAY_ENDS))
      return void this.asks.changes.push({
        kind: to === "patient" ? "patientAway" : "absent",
        id,
        date,
        window: this.inFile([opens, closes]),
      });
    const start = Math.max(opens, this.freeFrom(id, date));
    if (start < closes) this.asks.changes.push({ kind: "busy", id, date, window: this.inFile([start, closes]) });
  }

  /** A nurse finishes the visit that is under way. */
  private freeFrom(id: string, date: string): number {
    const { toWall } = clockFor({ date, timeZone: this.file.timeZone });
    const own = placedVisits(this.schedules[this.dates.indexOf(date)]).filter(({ nurse }) => nurse === id);
    const now = this.nowOn(date);
    return Math.max(now, ...own.flatMap(({ start, end }) => (toWall(start) < now ? toWall(end) : [])));
  }

  /** What is left of the standing changes once these people are back. A part of a day may remain. */
  after(standing: Change[]): Change[] {
    const { returns, changes } = this.asks;
    const returnOf = ({ kind, id, date }: Change): Return | undefined =>
      returns.find(
        (each) =>
          each.id === id &&
          each.date === date &&
          kind !== "hours" &&
          (each.to === "patient") === (kind === "patientAway"),
      );
    const kept = standing.flatMap((change): Change[] => {
      const back = returnOf(change);
      if (!back) return [change];
      const [start, end] =
        change.kind === "absent" ? this.inFile([this.freeFrom(back.id, back.date), DAY_ENDS]) : change.window;
      const window: Window = [start, Math.min(end, this.inFile([0, Math.max(back.minutes, this.nowOn(back.date))])[1])];
      return window[0] < window[1]
        ? [{ ...change, kind: change.kind === "absent" ? "busy" : change.kind, window }]
        : [];
    });
    const wasAway = (back: Return): boolean =>
      standing.some((change) => returnOf(change) === back) ||
      (back.to === "nurse" && (this.schedules[this.dates.indexOf(back.date)].facts?.absent.includes(back.id) ?? false));
    const stray = returns.find(
      ({ to, id }) => !returns.some((back) => back.to === to && back.id === id && wasAway(back)),
    );
    if (stray) throw new Misreport("id-unknown", `${this.nameOf(stray)} is not away then.`);
    this.asks.returns = returns.filter(wasAway);
    const all = [...kept, ...changes];
    const isAbsent = ({ id, date }: Change): boolean =>
      kept.some((each) => each.kind === "absent" && each.id === id && each.date === date);
    const barred = changes.find((change) => change.kind === "hours" && isAbsent(change));
    if (barred)
      throw new Misreport(
        "fact-impossible",
        `${this.nameOf({ to: "nurse", id: barred.id })} is away on ${barred.date}. Give --back too.`,
      );
    return all;
  }

  private nameOf({ to, id }: Person): string {
    return nameOf((to === "nurse" ? this.file.nurses : this.file.patients).find((each) => each.id === id) ?? { id });
  }
}

/** Reads what is asked, and gives the changes that then stand. Throws an InputError for all that it cannot understand. */
export function readAsks(
  file: Day,
  schedules: Schedule[],
  standing: Change[],
  now: Moment,
  asks: Asks,
): ReadAsks & { standing: Change[] } {
  const reader = new AskReader(file, schedules, now);
  const problems: CodedProblem[] = [];
  for (const option of ["away", "back", "hours", "told"] as const)
    for (const text of asks[option] ?? []) {
      try {
        reader[option](text);
      } catch (error) {
        if (!(error instanceof Misreport)) throw error;
        problems.push(problemAt(optionAt(option), error.code, error.message));
      }
    }
  if (problems.length > 0) throw refusal(problems);
  const after = asOption(asks.back?.length ? "back" : "hours", () => reader.after(standing));
  return { ...reader.asks, standing: after };
}
