import { inspectSchedule } from "../../checker/check-schedule.ts";
import type { DayIndex } from "../../checker/day-index.ts";
import { differs, exceeds } from "../../checker/faults.ts";
import { stopAt } from "../../checker/resolve.ts";
import { overlapsOf } from "../../checker/rules/overlaps.ts";
import { mayServe } from "../../model/barriers.ts";
import type { Nurse, Visit } from "../../model/day.ts";
import { type PlannedVisit, placementsOf } from "../../model/plan.ts";
import type { Situation } from "./situation.ts";

function stillFits(index: DayIndex, nurse: Nurse, { visit: id, start, end }: PlannedVisit): boolean {
  const visit = index.visits.get(id);
  return (
    visit !== undefined &&
    mayServe(nurse, visit, index.patientOf(visit)) &&
    !differs(end - start, visit.minutes) &&
    !differs(start, visit.pin?.start ?? start) &&
    visit.startWindows.some(([from, to]) => !exceeds(from, start) && !exceeds(start, to))
  );
}

/** Visits that an appointment now overlaps, or that leave no time for the way to or from one. */
function displacedVisits({ index, shifts: all }: Situation): Set<string> {
  const shifts = all.filter(({ nurse }) => index.nurses.get(nurse)?.appointments);
  const { faults } = inspectSchedule(index, { shifts }).verdict;
  return new Set(
    faults.flatMap(({ rule, visits = [] }) => (rule === "appointment" || rule === "arrival" ? visits : [])),
  );
}

/**
 * The visits that have started, and those that can still go ahead as planned: the nurse is present, the changed day
 * allows them, and the same holds for all that must be made with them. The `released` nurses are held to nothing.
 */
export function standingVisits(situation: Situation, released = new Set<string>()): Set<string> {
  const { index, shifts, absent, past } = situation;
  const displaced = displacedVisits(situation);
  const placements = placementsOf({ shifts });
  const begun = new Set<string>();
  const standing = new Set<string>();
  for (const shift of shifts) {
    const nurse = absent.has(shift.nurse) || released.has(shift.nurse) ? undefined : index.nurses.get(shift.nurse);
    for (const stop of shift.visits.filter(({ visit }) => !shift.lapsed.has(visit) && !past.calledOff.has(visit))) {
      if (past.holds(stop.visit, stop.start)) begun.add(stop.visit);
      const mayGoAhead = nurse && !displaced.has(stop.visit) && stillFits(index, nurse, stop);
      if (begun.has(stop.visit) || mayGoAhead) standing.add(stop.visit);
    }
  }
  const drop = (id: string): boolean => !begun.has(id) && standing.delete(id);
  if (index.day.rules.oneAtATime) {
    const stops = shifts.flatMap(({ visits }) => visits).filter(({ visit }) => standing.has(visit));
    const resolved = stops.map((stop) => stopAt(index, index.visits.get(stop.visit) as Visit, stop));
    for (const [, later] of overlapsOf(index, resolved).map(({ visits }) => visits)) drop(later);
  }
  const links = index.day.links.filter(
    ({ first, second }) => !past.calledOff.has(first) && !past.calledOff.has(second),
  );
  for (let before = Infinity; standing.size < before; ) {
    before = standing.size;
    for (const link of links) {
      const [first, second] = [link.first, link.second].map((id) => standing.has(id) && placements.get(id));
      const holds =
        first &&
        second &&
        !exceeds(link.gap[0], second.start - first.start) &&
        !exceeds(second.start - first.start, link.gap[1]) &&
        link.nurse !== (first.nurse === second.nurse ? "different" : "same");
      if (holds || (link.whenBothMade && !(first && second))) continue;
      drop(link.first);
      drop(link.second);
    }
  }
  return standing;
}
