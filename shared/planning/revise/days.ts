import type { Day } from "../../model/day.ts";
import { dayOf } from "../../model/day-of-period.ts";
import { asSolved, historyIn, knowing, knownIn, NO_HISTORY } from "../../model/history.ts";
import { byId, groupBy } from "../../model/lists.ts";
import { isPeriod } from "../../model/period.ts";
import { placedVisits } from "../../model/plan.ts";
import type { Revision } from "../../model/revision.ts";
import { type DayWithinRooms, daysWithinRooms } from "../period/rooms.ts";
import { fileOf, planOf } from "./revisions.ts";

type Standing = Pick<Revision, "file" | "changes" | "schedules" | "history">;

export type PlanDay = Omit<DayWithinRooms, "rooms"> & Partial<Pick<DayWithinRooms, "rooms">>;

/** Each day of a plan, as the others and the history leave it. */
export function daysOf(plan: Standing): PlanDay[] {
  const { schedules, history = NO_HISTORY } = plan;
  const file = fileOf(plan);
  if (isPeriod(file)) return daysWithinRooms(file, planOf(schedules), history);
  return [
    {
      own: file,
      cut: asSolved(file, schedules[0]),
      rooms: historyIn(schedules[0]),
      cutAgain: (own) => asSolved(own, schedules[0]),
    },
  ];
}

/** The day to solve: a nurse who comes on any other day is no new face, and work beyond the week's contract is overtime. */
export function dayToSolve({ own, cut }: PlanDay, { schedules, history = NO_HISTORY }: Standing): Day {
  const elsewhere = groupBy(
    schedules.flatMap((each) => (each.date === own.date ? [] : placedVisits(each))),
    ({ patient }) => patient,
  );
  const knownBefore = knownIn(history);
  return {
    ...own,
    nurses: own.nurses.map((nurse, at) => ({ ...nurse, contractMinutes: cut.nurses[at].contractMinutes })),
    patients: knowing(own, (id) => [...knownBefore(id), ...(elsewhere.get(id) ?? []).map(({ nurse }) => nurse)]),
  };
}

/** One of a plan's days as a changed file has it, with the same visits. */
export function dayInFile(file: Day, { own, cutAgain }: PlanDay): Day {
  const present = byId(own.visits);
  const elsewhere = new Set(file.visits.flatMap(({ id }) => (present.has(id) ? [] : id)));
  return cutAgain(isPeriod(file) ? dayOf(file, own.date, elsewhere) : file);
}
