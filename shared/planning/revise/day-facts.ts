import { Past } from "../../checker/past.ts";
import type { Day, Visit } from "../../model/day.ts";
import type { Facts } from "../../model/facts.ts";
import { placementsOf } from "../../model/plan.ts";
import type { Change } from "../../model/revision.ts";
import type { Schedule } from "../../model/schedule.ts";
import type { Return } from "./asks.ts";

/** The schedule at a later time of its day, where all has gone as planned. */
export function asOf(schedule: Schedule, now: number): Schedule & { facts: Facts } {
  const { facts = { now, absent: [], actual: [], late: [], missed: [], cancelled: [] } } = schedule;
  return { ...schedule, facts: { ...facts, now: Math.max(now, facts.now) } };
}

/** What the standing changes ask of a day's facts that those do not have yet. */
export interface Absences {
  absent: string[];
  back: string[];
  cancel: string[];
  /** The schedule without the cancellations of patients who are back. */
  earlier: Schedule;
}

export function absencesOn(day: Day, schedule: Schedule, changes: Change[], returns: Return[], now: number): Absences {
  const [past, placements] = [new Past(schedule.facts), placementsOf(schedule)];
  const own = changes.filter(({ date }) => date === day.date);
  const isBack = (to: Return["to"], id: string): boolean =>
    returns.some((each) => each.date === day.date && each.to === to && each.id === id);
  const absent = day.nurses.flatMap(({ id }) =>
    own.some((each) => each.kind === "absent" && each.id === id) ? id : [],
  );
  const startOf = ({ id, preferred, planned, startWindows }: Visit): number =>
    placements.get(id)?.start ?? planned?.start ?? preferred?.[0] ?? startWindows[0][0];
  const isAway = (visit: Visit): boolean =>
    own.some(
      ({ kind, id, window }) =>
        kind === "patientAway" &&
        id === visit.patient &&
        startOf(visit) < window[1] &&
        window[0] < startOf(visit) + Math.max(1, visit.minutes),
    );
  const isToCome = ({ id, startWindows }: Visit): boolean =>
    (placements.get(id)?.start ?? startWindows[startWindows.length - 1][1]) >= now;
  const wanted = new Set(
    day.visits.flatMap((visit) =>
      isBack("patient", visit.patient) && !isAway(visit) && isToCome(visit) ? visit.id : [],
    ),
  );
  const { facts } = schedule;
  const cancelled =
    facts?.cancelled.filter(({ visit, calledAt }) => !wanted.has(visit) || calledAt !== undefined) ?? [];
  return {
    absent: absent.filter((id) => !past.absent.has(id)),
    back: [...past.absent].filter((id) => isBack("nurse", id) && !absent.includes(id)),
    cancel: day.visits.flatMap((visit) =>
      isAway(visit) && isToCome(visit) && !past.calledOff.has(visit.id) ? visit.id : [],
    ),
    earlier:
      facts && cancelled.length < facts.cancelled.length ? { ...schedule, facts: { ...facts, cancelled } } : schedule,
  };
}
