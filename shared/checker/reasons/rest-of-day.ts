import { mayServe } from "../../model/barriers.ts";
import type { Day, Nurse, Visit } from "../../model/day.ts";
import { NEVER } from "../../model/defaults.ts";
import { listText } from "../../model/display-text.ts";
import { type Plan, placedVisits } from "../../model/plan.ts";
import type { UnassignedVisit } from "../../model/schedule.ts";
import { clipWindows } from "../../model/window-sets.ts";
import { DayIndex } from "../day-index.ts";
import { allowedStarts } from "./eligible.ts";
import { explainUnassigned } from "./explain.ts";
import type { Explanation } from "./explanation.ts";
import { heldBy, openLinks } from "./held.ts";

/** What is left of the day. A nurse who is out may be nearer than the base, so that shift keeps its whole window. */
function restOfDay(day: Day, { past }: DayIndex, plan: Plan): Day {
  const begun = plan.shifts.filter(({ start }) => start < past.now);
  const withTimeLeft = (nurse: Nurse): Nurse => {
    const current = begun.findLast((shift) => shift.nurse === nurse.id)?.shift ?? -1;
    const shifts = nurse.shifts.map((shift, position) => {
      if (past.absent.has(nurse.id) || position < current) return { ...shift, available: NEVER };
      const left = clipWindows([shift.available], past.now, Infinity);
      return position === current ? shift : { ...shift, available: left[0] ?? NEVER };
    });
    return { ...nurse, shifts };
  };
  return {
    ...day,
    nurses: day.nurses.map(withTimeLeft),
    visits: day.visits.map((visit) => ({
      ...visit,
      startWindows: clipWindows(visit.startWindows, past.now, Infinity),
    })),
  };
}

function tooLateSentence(index: DayIndex, visit: Visit): string {
  const { past, say } = index;
  const [what, now] = [say.visit(visit.id), say.time(past.now)];
  const latest = allowedStarts(visit).at(-1)?.[1] ?? past.now;
  if (latest < past.now) return `${what} had to start by ${say.time(latest)}, and it is now ${now}.`;
  const suitable = index.day.nurses.filter((nurse) => mayServe(nurse, visit, index.patientOf(visit)));
  if (!suitable.every(({ id }) => past.absent.has(id)))
    return `From ${now}, no suitable nurse who is present has a shift left that holds ${what}.`;
  const names = suitable.map(({ id }) => say.nurse(id));
  return `Only ${listText(names, "and")} may make ${what}, and ${names.length > 1 ? "they are" : "is"} absent.`;
}

function explainCalledOff({ past, say }: DayIndex, id: string): Explanation | undefined {
  const calledOff = past.calledOff.get(id);
  if (!calledOff) return undefined;
  const { how, calledAt } = calledOff;
  const came = calledAt === undefined ? "" : ` The nurse came at ${say.time(calledAt)}.`;
  const news = how === "missed" ? "was missed: nobody answered" : "was cancelled";
  return { reason: how, detail: `${say.visit(id)} ${news}.${came}`, conflictsWith: undefined };
}

/** A visit that the whole day had room for, but the rest of it has not, gets a reason that says so. */
function explainFromNow(index: DayIndex, plan: Plan, ids: string[]): UnassignedVisit[] {
  const { past, say } = index;
  const begun = placedVisits(plan).filter(({ visit, start }) => past.holds(visit, start) && !past.calledOff.has(visit));
  const fixed = new Map(begun.map((stop) => [stop.visit, stop]));
  const [free, held] = [{ ...index.day, links: openLinks(index, fixed) }, heldBy(index, fixed)];
  const explainIn = (day: Day, barred?: DayIndex["barred"]): UnassignedVisit[] =>
    explainUnassigned(new DayIndex(day, { say, barred }), ids);
  const [inWhole, inRest] = [explainIn(free), explainIn(restOfDay(free, index, plan))];
  const inHeld = ids.some((id) => held.restricted.has(id))
    ? explainIn(restOfDay(held.day, index, plan), held.barred)
    : inRest;
  return ids.map((id, at) => {
    const [whole, rest, bound] = [inWhole[at], inRest[at], inHeld[at]];
    const calledOff = explainCalledOff(index, id);
    if (calledOff) return { ...whole, ...calledOff };
    if (whole.reason !== "capacity" && whole.reason !== "link") return whole;
    if (rest.reason === "time") return { ...rest, detail: tooLateSentence(index, index.visits.get(id) as Visit) };
    if (rest.reason !== "capacity") return rest;
    const restriction = held.restricted.get(id);
    if (bound.reason !== "capacity") return { ...bound, ...restriction };
    return whole.conflictsWith ? whole : { ...rest, ...(restriction?.reason === "link" && restriction) };
  });
}

/** Why each of these visits is left out of a plan, on a day that may be under way. */
export function explainLeftOut(index: DayIndex, plan: Plan, ids: string[]): UnassignedVisit[] {
  return index.past.facts && ids.length > 0 ? explainFromNow(index, plan, ids) : explainUnassigned(index, ids);
}
