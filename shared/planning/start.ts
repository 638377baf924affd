import { inspectSchedule } from "../checker/check-schedule.ts";
import { DayIndex } from "../checker/day-index.ts";
import type { Day } from "../model/day.ts";
import type { History } from "../model/history.ts";
import { heritageSchema, parsePlan } from "../model/parse-plan.ts";
import { NO_PROOF, type Plan, placementsOf } from "../model/plan.ts";
import { withCurrentIds } from "../model/row-ids.ts";
import type { Schedule } from "../model/schedule.ts";
import type { SolveOptions } from "../solver/options.ts";
import type { AdvisedOptions } from "./advice/solve-with-advice.ts";
import { solveAfter } from "./after-history.ts";
import { visitChanges } from "./news/changes.ts";
import { withPins } from "./pins.ts";

/** A plan to begin from, with the visits that the coordinator has pinned in it. */
export interface Start extends Plan {
  pins: string[];
}

/** Throws an InputError if the schedule's shape is wrong. */
export function parseStart(day: Day, schedule: unknown): Start {
  const current = withCurrentIds(day, schedule);
  const plan = parsePlan(current);
  const made = placementsOf(plan);
  const pins = heritageSchema.pick({ pins: true }).safeParse(current).data?.pins ?? [];
  return { ...plan, pins: pins.filter((id) => made.has(id)) };
}

/** Adds to a schedule what the start that it was solved from was worth, and what has changed against it. */
function comparedWithStart(day: Day, schedule: Schedule, { shifts }: Plan, changeWeight = 0): Schedule {
  const index = new DayIndex(day);
  // Only the decisions are judged: a start's own figures may be those of an earlier version of the day.
  const { valid, faults, objective, unassignedPriority, leftOut } = inspectSchedule(index, { shifts }).verdict;
  const earlier = { shifts, unassigned: leftOut.map((visit) => ({ visit })) };
  const changes = visitChanges(index, earlier, schedule);
  const messages = faults.map(({ message }) => message);
  return { ...schedule, start: { valid, faults: messages, objective, unassignedPriority, changeWeight, changes } };
}

/** Solves with advice, from a start if there is one. Pins narrow the choice, so with any nothing is proved of the day. */
async function solveFromStart(
  day: Day,
  start: Start | undefined,
  options: Omit<AdvisedOptions, "start">,
): Promise<Schedule> {
  const { solveWithAdvice } = await import("./advice/solve-with-advice.ts");
  if (!start) return solveWithAdvice(day, options);
  const { shifts, pins } = start;
  const solved = await solveWithAdvice(withPins(day, start, pins), { ...options, start: { shifts } });
  const unproved = { ...NO_PROOF, leastUnassignedProved: solved.unassigned.length === 0, pins };
  return comparedWithStart(day, { ...solved, ...(pins.length > 0 && unproved) }, start, options.changeWeight);
}

/** What `solve` does, as a command and in the library. */
export function solveFrom(
  own: Day,
  start: Start | undefined,
  options: Omit<SolveOptions, "start">,
  history?: History,
): Promise<Schedule> {
  return solveAfter(own, history, options, (day, given) => solveFromStart(day, start, given));
}
