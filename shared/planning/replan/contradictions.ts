import { indexFor, inspectSchedule } from "../../checker/check-schedule.ts";
import type { DayIndex } from "../../checker/day-index.ts";
import { type CodedProblem, problemAt } from "../../model/errors.ts";
import { WHOLE_FILE } from "../../model/location.ts";
import type { PlannedVisit } from "../../model/plan.ts";
import { fieldAt } from "../../model/validate/findings.ts";
import type { Earlier } from "../earlier.ts";
import type { Reports } from "./reports.ts";

function entryAt(list: "nurses" | "visits", entries: { id: string }[], id: string): ReturnType<typeof fieldAt> {
  const position = entries.findIndex((entry) => entry.id === id);
  return fieldAt(position < 0 ? [list] : [list, position]);
}

function visitProblems({ day, visits, say }: DayIndex, { visit, start, patient }: PlannedVisit): CodedProblem[] {
  const listed = visits.get(visit);
  if (listed && (patient ?? listed.patient) === listed.patient) return [];
  const started = `This visit started at ${say.time(start)}`;
  const message = listed
    ? `${started} for ${say.patient(patient as string)}, so it cannot be for ${say.patient(listed.patient)} now.`
    : `${started}, so it cannot be deleted. Put it back in the day. If it did not take place, name it as missed or cancelled.`;
  return [problemAt(entryAt("visits", day.visits, visit), "started-visit-changed", message, visit)];
}

/** The result covers the whole day, so the changed day must still hold all that has started. */
export function lostPast(index: DayIndex, earlier: Earlier, now: number, { calledOff }: Reports): CodedProblem[] {
  return earlier.shifts.flatMap(({ nurse: id, shift, visits }) => {
    const begun = visits.filter(({ visit, start }) => start < now && !calledOff.has(visit));
    const gone = begun.flatMap((stop) => visitProblems(index, stop));
    const nurse = index.nurses.get(id);
    if (begun.length === 0 || nurse?.shifts[shift]) return gone;
    const remedy = nurse ? "Keep that shift in the day." : "Keep the nurse in the day, and name the nurse as absent.";
    const message = `This nurse has worked in a shift since ${index.say.time(begun[0].start)}. ${remedy}`;
    return [problemAt(entryAt("nurses", index.day.nurses, id), "started-shift-removed", message, id), ...gone];
  });
}

/** A re-plan takes the earlier schedule's past for true, so it must not be one that an edit has made up. */
export function editedPast({ day, say }: DayIndex, earlier: Earlier): CodedProblem[] {
  const index = indexFor(day, earlier, say);
  if (!index.past.issued) return [];
  const { faults } = inspectSchedule(index, { shifts: earlier.shifts }).verdict;
  return faults
    .filter(({ rule }) => rule === "past-changed")
    .map(({ message, visits }) =>
      problemAt({ ...WHOLE_FILE, path: "schedule" }, "fact-impossible", message, visits?.[0]),
    );
}
