import { DayIndex } from "../../checker/day-index.ts";
import { allowedStarts } from "../../checker/reasons/eligible.ts";
import { explainUnassigned } from "../../checker/reasons/explain.ts";
import type { Explanation } from "../../checker/reasons/explanation.ts";
import { clockText, listText } from "../../checker/rule-phrases.ts";
import { mayServe } from "../../model/barriers.ts";
import type { Day, Nurse, Visit, Window } from "../../model/day.ts";
import type { UnassignedVisit } from "../../model/schedule.ts";
import type { StartedShift } from "../../solver/options.ts";
import type { Settled } from "./owed.ts";
import type { Situation } from "./situation.ts";

const NEVER: Window = [0, 0];

function fromNow(windows: Window[], now: number): Window[] {
  return windows.filter(([, to]) => to >= now).map(([from, to]) => [Math.max(from, now), to]);
}

/** What is left of the day. A nurse on the road may be nearer than the base, so that shift keeps its whole window. */
function restOfDay(day: Day, { now, absent }: Situation, started: StartedShift[]): Day {
  const withTimeLeft = (nurse: Nurse): Nurse => ({
    ...nurse,
    shifts: nurse.shifts.map((shift, position) => {
      const kept = started.find((other) => other.nurse === nurse.id && other.shift === position);
      if (kept?.end === null) return shift;
      const left = kept || absent.has(nurse.id) ? undefined : fromNow([shift.available], now)[0];
      return { ...shift, available: left ?? NEVER };
    }),
  });
  return {
    ...day,
    nurses: day.nurses.map(withTimeLeft),
    visits: day.visits.map((visit) => ({ ...visit, startWindows: fromNow(visit.startWindows, now) })),
  };
}

function explainTooLate(situation: Situation, visit: Visit): Explanation {
  const { index, now, nowText, absent } = situation;
  const latest = allowedStarts(visit).at(-1)?.[1] ?? now;
  if (latest < now) {
    return {
      reason: "time",
      detail: `${visit.id} had to start by ${clockText(index.day, latest)}, and it is now ${nowText}.`,
    };
  }
  const suitable = index.day.nurses
    .filter((nurse) => mayServe(nurse, visit, index.patientOf(visit)))
    .map(({ id }) => id);
  if (suitable.every((id) => absent.has(id))) {
    return {
      reason: "time",
      detail: `Only ${listText(suitable, "and")} may make ${visit.id}, and ${suitable.length > 1 ? "they are" : "is"} absent.`,
    };
  }
  return {
    reason: "time",
    detail: `From ${nowText}, no suitable nurse who is present has a shift left that holds ${visit.id}.`,
  };
}

/** Gives a new reason to each visit that the whole day had room for, but the rest of the day has not. */
export function explainFromNow(
  situation: Situation,
  started: StartedShift[],
  settled: Settled,
  unassigned: UnassignedVisit[],
): UnassignedVisit[] {
  const ids = unassigned.map(({ visit }) => visit);
  const explainIn = (day: Day): UnassignedVisit[] =>
    explainUnassigned(new DayIndex(restOfDay(day, situation, started)), ids);
  const afterStarted = ids.some((id) => settled.restricted.has(id)) ? explainIn(settled.day) : [];
  return explainIn(situation.index.day).map((later, position) => {
    const wholeDay = unassigned[position];
    if (wholeDay.reason !== "capacity" && wholeDay.reason !== "link") return wholeDay;
    if (later.reason === "time") {
      return { ...later, ...explainTooLate(situation, situation.index.visits.get(later.visit) as Visit) };
    }
    if (later.reason !== "capacity") return later;
    if (wholeDay.conflictsWith) return wholeDay;
    const bound = afterStarted[position] ?? later;
    if (bound.reason === "capacity") return later;
    return { ...bound, ...settled.restricted.get(later.visit) };
  });
}
