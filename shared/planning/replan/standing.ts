import { inspectSchedule } from "../../checker/check-schedule.ts";
import type { DayIndex } from "../../checker/day-index.ts";
import { differs, exceeds } from "../../checker/faults.ts";
import { overlapsOf } from "../../checker/rules/overlaps.ts";
import { mayServe } from "../../model/barriers.ts";
import type { Nurse, Visit } from "../../model/day.ts";
import type { PlannedVisit } from "../../model/plan.ts";
import { type Placement, placementsOf } from "./earlier.ts";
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
function displacedVisits({ index, earlier }: Situation): Set<string> {
  const shifts = earlier.shifts.filter(({ nurse }) => index.nurses.get(nurse)?.appointments);
  const { faults } = inspectSchedule(index, { shifts }).verdict;
  return new Set(
    faults.flatMap(({ rule, visits = [] }) => (rule === "appointment" || rule === "arrival" ? visits : [])),
  );
}

/**
 * The visits that have started, and those that can still go ahead as planned: the nurse is present, the changed day
 * allows them, and the same holds for all that must be made with them.
 */
export function standingVisits(situation: Situation): Set<string> {
  const { index, earlier, now, absent } = situation;
  const displaced = displacedVisits(situation);
  const placements = placementsOf(earlier);
  const standing = new Set<string>();
  for (const shift of earlier.shifts) {
    const nurse = absent.has(shift.nurse) ? undefined : index.nurses.get(shift.nurse);
    for (const stop of shift.visits) {
      const mayGoAhead = nurse && !displaced.has(stop.visit) && stillFits(index, nurse, stop);
      if (stop.start < now || mayGoAhead) standing.add(stop.visit);
    }
  }
  if (index.day.rules.oneAtATime) {
    const stops = earlier.shifts.flatMap(({ visits }) => visits).filter(({ visit }) => standing.has(visit));
    const resolved = stops.map((stop) => ({ ...stop, visit: index.visits.get(stop.visit) as Visit }));
    for (const [, later] of overlapsOf(index, resolved).map(({ visits }) => visits)) {
      if ((placements.get(later) as Placement).start >= now) standing.delete(later);
    }
  }
  for (let before = Infinity; standing.size < before; ) {
    before = standing.size;
    for (const link of index.day.links) {
      const [first, second] = [link.first, link.second].map((id) => standing.has(id) && placements.get(id));
      const holds =
        first &&
        second &&
        !exceeds(link.gap[0], second.start - first.start) &&
        !exceeds(second.start - first.start, link.gap[1]) &&
        link.nurse !== (first.nurse === second.nurse ? "different" : "same");
      if (holds || (link.whenBothMade && !(first && second))) continue;
      if (first && first.start >= now) standing.delete(link.first);
      if (second && second.start >= now) standing.delete(link.second);
    }
  }
  return standing;
}
