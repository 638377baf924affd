import type { DayIndex } from "../../checker/day-index.ts";
import { rounded } from "../../checker/rounded.ts";
import type { Visit } from "../../model/day.ts";
import { plainFigures } from "../../model/digits.ts";
import { type CodedProblem, problemAt, quote } from "../../model/errors.ts";
import type { ActualReport, LateReport, Reported } from "../../model/facts.ts";
import { LIMITS } from "../../model/limits.ts";
import type { Location } from "../../model/location.ts";
import { type Interval, type Placement, placementsOf, withAttemptsAsVisits } from "../../model/plan.ts";
import { clockFor, MINUTES_PER_DAY } from "../../model/time.ts";
import { absentIn, type Earlier } from "../earlier.ts";
import { Misreport, Names } from "./names.ts";

/** A visit that ends the next day lasts no longer than this beyond its length. Otherwise its end is a slip. */
const LONGEST_NIGHT_OVERRUN = 240;

/** What has been reported since the earlier schedule, by id. */
export interface Reports {
  absent: Set<string>;
  back: Set<string>;
  actual: Map<string, Interval & { nurse: string }>;
  late: Map<string, number>;
  calledOff: Map<string, "missed" | "cancelled">;
}

/** A day file gives these options under `replan`. */
export function optionAt(name: string): Location {
  return { path: name, spot: { kind: "field", steps: ["replan", name] } };
}

function parseActual(text: string): ActualReport {
  const [, visit, times, nurse] = /^(.+)=(.+?)(?:\sby\s(.+))?$/s.exec(text) ?? [];
  const [start, end, ...more] = times?.split(/[-–—]|\sto\s/).map((time) => time.trim()) ?? [];
  if (!start || more.length > 0)
    throw new Misreport(
      "not-a-fact",
      `Write ${quote(text)} as VISIT=START or VISIT=START-END, such as v1=09:00-10:15.`,
    );
  return { visit: visit.trim(), start, end: end || undefined, nurse: nurse?.trim() };
}

function parseLate(text: string): LateReport {
  const [, nurse, figures = ""] = /^(.+)=(.+)$/s.exec(text) ?? [];
  const minutes = /^\+?(\d+(?:\.\d+)?) ?(?:m|min|mins|minutes)?$/i.exec(plainFigures(figures))?.[1];
  if (!minutes) throw new Misreport("not-a-fact", `Write ${quote(text)} as NURSE=MINUTES, such as n1=20.`);
  return { nurse: nurse.trim(), minutes: Number(minutes) };
}

class ReportReader {
  readonly reports: Reports = {
    absent: new Set(),
    back: new Set(),
    actual: new Map(),
    late: new Map(),
    calledOff: new Map(),
  };
  private readonly index: DayIndex;
  private readonly earlier: Earlier;
  private readonly now: number;
  private readonly names: Names;
  private readonly planned: Map<string, Placement>;
  /** Visits that were reported themselves, and not as the other half of a call. */
  private readonly named = new Set<string>();

  constructor(index: DayIndex, earlier: Earlier, now: number) {
    this.index = index;
    this.earlier = earlier;
    this.now = now;
    this.names = new Names(index, earlier);
    this.planned = placementsOf({ shifts: earlier.shifts.map(withAttemptsAsVisits) });
  }

  absent(text: string): void {
    for (const nurse of this.nursesIn(text)) this.reports.absent.add(nurse);
  }

  back(text: string): void {
    for (const nurse of this.nursesIn(text)) {
      if (!absentIn(this.earlier).includes(nurse))
        throw new Misreport("id-unknown", `${this.index.say.nurse(nurse)} was not absent in the earlier schedule.`);
      this.reports.back.add(nurse);
    }
  }

  late(report: string | LateReport): void {
    const { nurse: text, minutes } = typeof report === "string" ? parseLate(report) : report;
    const nurse = this.names.nurse(text);
    if (!(minutes >= 0 && minutes <= MINUTES_PER_DAY))
      throw new Misreport("fact-impossible", `A nurse is late by 0 to ${MINUTES_PER_DAY} minutes.`);
    if ((this.reports.late.get(nurse) ?? minutes) !== minutes)
      throw new Misreport("given-twice", `${this.index.say.nurse(nurse)} is given two delays. Keep one.`);
    if (minutes > 0) this.reports.late.set(nurse, minutes);
  }

  /** The other half of a two-person call has the same times, unless it is given its own. */
  actual(report: string | ActualReport): void {
    const { visit: text, start: from, end: to, nurse } = typeof report === "string" ? parseActual(report) : report;
    const visit = this.names.visit(text);
    const { start, end } = this.timesOf(visit, from, to);
    const maker = nurse === undefined ? this.planned.get(visit.id)?.nurse : this.names.nurse(nurse);
    if (maker === undefined || !this.index.nurses.has(maker)) {
      const message = `No nurse of the day was to make ${this.index.say.visit(visit.id)}. Say who did: ${text}=${from} by NURSE.`;
      throw new Misreport("not-a-fact", message);
    }
    const fact = { nurse: maker, start, end: end ?? start + visit.minutes };
    if (this.named.has(visit.id) && JSON.stringify(this.reports.actual.get(visit.id)) !== JSON.stringify(fact))
      throw new Misreport("given-twice", `${this.index.say.visit(visit.id)} is given two sets of times. Keep one.`);
    this.named.add(visit.id);
    this.reports.actual.set(visit.id, fact);
    for (const { id, minutes } of this.index.calls.of(visit.id)) {
      const partner = this.planned.get(id)?.nurse;
      const isKnown = this.named.has(id) || this.earlier.facts?.actual.some(({ visit }) => visit === id);
      if (partner === undefined || partner === maker || this.named.has(id) || (isKnown && end === undefined)) continue;
      this.reports.actual.set(id, {
        nurse: partner,
        start,
        end: minutes === visit.minutes ? fact.end : start + minutes,
      });
    }
  }

  /** A two-person call is missed or cancelled as one. */
  callOff(text: string, how: "missed" | "cancelled"): void {
    const { calls, say } = this.index;
    const ids = this.names.isDeleted(text) ? [text] : calls.of(this.names.visit(text).id).map(({ id }) => id);
    for (const id of ids) {
      const other = this.reports.actual.has(id) ? "made" : (this.reports.calledOff.get(id) ?? how);
      if (other !== how) throw new Misreport("fact-impossible", `${say.visit(id)} cannot be both ${other} and ${how}.`);
      this.reports.calledOff.set(id, how);
    }
  }

  /** `n1,n2` is two nurses, unless one is called that. */
  private nursesIn(text: string): string[] {
    const parts = this.names.isNurse(text) ? [text] : text.split(",").map((part) => part.trim());
    return parts.map((part) => this.names.nurse(part));
  }

  /** In a night, a bare 01:30 is the one that is nearest to `near`. */
  private timeOf(time: string | number, near: number): number {
    const clock = clockFor(this.index.day);
    const minutes = typeof time === "number" ? time : clock.minutes(time);
    if (minutes === undefined || !(minutes >= 0 && minutes <= LIMITS.minutes))
      throw new Misreport("not-a-time", `${quote(String(time))} is not a time. Write it like 09:40.`);
    const nextDay = clock.fromWall(clock.toWall(minutes) + MINUTES_PER_DAY);
    return typeof time === "string" && Math.abs(nextDay - near) < LONGEST_NIGHT_OVERRUN ? nextDay : rounded(minutes);
  }

  private timesOf(visit: Visit, from: string | number, to?: string | number): { start: number; end?: number } {
    const { say } = this.index;
    const start = this.timeOf(from, this.planned.get(visit.id)?.start ?? this.now);
    const end = to === undefined ? undefined : this.timeOf(to, start + visit.minutes);
    const cannot = `${say.visit(visit.id)} cannot have`;
    if (start > this.now)
      throw new Misreport(
        "fact-impossible",
        `${cannot} started at ${say.time(start)}, since it is now ${say.time(this.now)}.`,
      );
    if (end !== undefined && end < start)
      throw new Misreport(
        "fact-impossible",
        `${cannot} its end, ${say.time(end)}, before its start, ${say.time(start)}.`,
      );
    return { start, end };
  }
}

/** Adds to `problems` all that cannot be understood or cannot be true. */
export function readReports(
  index: DayIndex,
  earlier: Earlier,
  now: number,
  reported: Reported,
  problems: CodedProblem[],
): Reports {
  const reader = new ReportReader(index, earlier, now);
  function readEach<Item>(option: keyof Reported, items: Item[] | undefined, read: (item: Item) => void): void {
    for (const item of items ?? []) {
      try {
        read(item);
      } catch (error) {
        if (!(error instanceof Misreport)) throw error;
        problems.push(problemAt(optionAt(option), error.code, error.message));
      }
    }
  }
  readEach("absent", reported.absent, (text) => reader.absent(text));
  readEach("back", reported.back, (text) => reader.back(text));
  readEach("actual", reported.actual, (report) => reader.actual(report));
  readEach("late", reported.late, (report) => reader.late(report));
  readEach("missed", reported.missed, (text) => reader.callOff(text, "missed"));
  readEach("cancel", reported.cancel, (text) => reader.callOff(text, "cancelled"));
  return reader.reports;
}
