import { counted, figure, longDate } from "../model/display-text.ts";
import { sum } from "../model/lists.ts";
import type { Schedule } from "../model/schedule.ts";
import { provenGap } from "./gap.ts";
import type { View } from "./view.ts";

/** `Nurses per patient: 2.1 on average, and at most 4. New faces: 12.`, or nothing if no visit is made. */
export function nursesPerPatientText({ patients, terms }: Pick<Schedule, "patients" | "terms">): string {
  const counts = patients.map(({ nurses }) => nurses.length).filter((count) => count > 0);
  if (counts.length === 0) return "";
  const mean = figure(sum(counts, (count) => count) / counts.length, 1);
  return `Nurses per patient: ${mean} on average, and at most ${Math.max(...counts)}. New faces: ${figure(terms.newFaces)}.`;
}

/** What is known about how good the schedule is. */
export function proofText(schedule: Schedule): string {
  const { status, bound, teamSize, replan } = schedule;
  const team = teamSize === undefined ? "" : ` for a team of ${teamSize}`;
  if (status === "optimal") return `Proved to be the best schedule${team}.`;
  if (replan) return "The best re-plan found in the time; there may be a better one.";
  const found = `The best schedule found in the time${team}`;
  const [gap, floor] = [provenGap(schedule), Math.floor((bound ?? 0) * 1000) / 1000];
  if (!gap || floor <= 0) return `${found}; there may be a better one.`;
  const limit = `${found}. None can score below ${figure(floor, 3)} without leaving out more.`;
  return gap.caveat ? `${limit} ${gap.caveat}` : limit;
}

/** The same without a figure. An edit is the coordinator's own, and is not judged. */
export function qualityText({ status, edit }: Schedule): string {
  if (edit) return "";
  return status === "optimal" ? "No better plan exists." : "This is the best plan found in the time.";
}

/** Why the plan may be worse than it could be, if something cut the planning short. */
export function cutShortText({ solver }: Pick<Schedule, "solver">): string[] {
  const valid = "This is the best plan found by then. It keeps every rule, but trying again may give a better one.";
  if (solver?.stoppedBy === "interrupt") return ["Planning was stopped early.", valid];
  if (solver?.stoppedBy !== "failure" && !solver?.failure) return [];
  return ["Planning failed before it was finished.", valid, ...(solver.failure ? [solver.failure] : [])];
}

/** Nothing for a plan that was made without earlier runs. */
export function historyText({ history }: Pick<Schedule, "history">): string {
  const { dates = [] } = history ?? {};
  if (dates.length === 0) return "";
  return `Known faces, hours and rest follow from ${counted(dates.length, "earlier day")}, the last on ${longDate(dates[dates.length - 1])}.`;
}

/** The zone, and what to know of the clock on a night on which it changes. */
export function zoneText({ day, schedule, clock }: View): string {
  const times = schedule.shifts.flatMap(({ start, end }) => [start, end]);
  const note = times.length > 0 ? clock.note([Math.min(...times), Math.max(...times)]) : "";
  return `Times are in ${day.timeZone}. ${note}`.trim();
}
