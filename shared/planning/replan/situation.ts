import { DayIndex } from "../../checker/day-index.ts";
import { Past } from "../../checker/past.ts";
import { PlainWording } from "../../checker/plain-wording.ts";
import { rounded } from "../../checker/rounded.ts";
import type { Day } from "../../model/day.ts";
import { type CodedProblem, problemAt, quote, refusal } from "../../model/errors.ts";
import type { Reported } from "../../model/facts.ts";
import { clockFor } from "../../model/time.ts";
import type { Changes } from "../../solver/options.ts";
import { absentIn, type Earlier, parseEarlier } from "../earlier.ts";
import { editedPast, lostPast } from "./contradictions.ts";
import { daySoFar } from "./day-so-far.ts";
import { optionAt, readReports } from "./reports.ts";
import type { ShiftSoFar } from "./shift-walk.ts";

export interface Disruption extends Reported {
  /** Minutes since midnight, or a clock string such as `12:00`. What starts before it has started. */
  now: number | string;
  /** How much a change costs: 0 plans the rest of the day afresh. Default: 1. */
  changeWeight?: number;
  wishes?: Changes["wishes"];
  disturbance?: Changes["disturbance"];
}

/** A day at some moment, by the rules alone: the index knows no facts, and so excuses nothing. */
export interface Scene {
  index: DayIndex;
  now: number;
  /** It includes nurses of the earlier schedule whom the day no longer lists. */
  absent: Set<string>;
}

/** The changed day, the earlier schedule and what has happened, validated. */
export interface Situation extends Scene {
  /** As people have it. */
  earlier: Earlier;
  /** As it has gone. */
  shifts: ShiftSoFar[];
  past: Past;
  changeWeight: number;
  wishes: Changes["wishes"];
  disturbance: Changes["disturbance"];
}

function requestProblems(
  day: Day,
  earlier: Earlier,
  { now, changeWeight = 1 }: Disruption,
  minutes: number,
): CodedProblem[] {
  const problems: CodedProblem[] = [];
  if (!(Number.isFinite(minutes) && minutes >= 0))
    problems.push(
      problemAt(optionAt("now"), "not-a-time", `${quote(String(now))} is not a time. Write it like 12:00.`),
    );
  const { facts } = earlier;
  if (facts && minutes < facts.now && [facts.actual, facts.late, facts.missed, facts.cancelled].flat().length > 0) {
    const message = `The earlier schedule records what had happened by ${clockFor(day).clock(facts.now)}. Give that time or a later one.`;
    problems.push(problemAt(optionAt("now"), "fact-impossible", message));
  }
  if (!(Number.isFinite(changeWeight) && changeWeight >= 0))
    problems.push(problemAt(optionAt("changeWeight"), "negative", "The weight of a change is a number of at least 0."));
  if (earlier.date !== undefined && earlier.date !== day.date) {
    const message = `The earlier schedule is for ${quote(earlier.date)}, but the day is ${day.date}.`;
    problems.push(problemAt({ ...optionAt("run"), path: "schedule.date" }, "run-of-other-date", message));
  }
  return problems;
}

export function situationOf(day: Day, schedule: unknown, disruption: Disruption): Situation {
  const earlier = parseEarlier(day, schedule);
  const [index, plain] = [new DayIndex(day), new DayIndex(day, { say: new PlainWording(day) })];
  const now = rounded(
    typeof disruption.now === "string" ? (clockFor(day).minutes(disruption.now) ?? Number.NaN) : disruption.now,
  );
  const problems = requestProblems(day, earlier, disruption, now);
  const reports = readReports(plain, earlier, now, disruption, problems);
  if (problems.length === 0) problems.push(...lostPast(plain, earlier, now, reports));
  if (problems.length === 0) problems.push(...editedPast(plain, earlier));
  if (problems.length > 0) throw refusal(problems);

  const wasAbsent = absentIn(earlier);
  const removed = earlier.shifts.map(({ nurse }) => nurse).filter((id) => !index.nurses.has(id));
  const absent = new Set([...wasAbsent.filter((id) => !reports.back.has(id)), ...reports.absent, ...removed]);
  const { shifts, facts } = daySoFar(index, earlier, reports, now, [...absent]);
  return {
    index,
    now,
    absent,
    earlier,
    shifts,
    past: new Past(facts),
    changeWeight: disruption.changeWeight ?? 1,
    wishes: disruption.wishes,
    disturbance: disruption.disturbance,
  };
}
