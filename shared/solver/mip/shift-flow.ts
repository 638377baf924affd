import type { Term, Visit } from "../../model/day.ts";
import { addBreakRule } from "./breaks.ts";
import type { LinearModel } from "./linear-model.ts";
import type { Arc, Network } from "./network.ts";
import { addPathFlow, type PathFlow } from "./path-flow.ts";
import { addStretches, breaksIn, minutesIn, unpaidAppointmentsIn } from "./rests.ts";
import type { Stop } from "./stops.ts";
import { addDeviation, addEqual, minus, type Sum, times, total } from "./sums.ts";

/** A shift's path, with the rules on its rests and with its accounts. */
export interface ShiftFlow extends PathFlow {
  work: Sum;
  terms: Partial<Record<Term, Sum>>;
  /** Binaries that follow from the path. */
  restOrder: Sum;
}

export function addShiftFlow(model: LinearModel, network: Network): ShiftFlow {
  const path = addPathFlow(model, network);
  const waiting: Sum = [[model.addColumn(), 1]];
  const work = [...waiting, ...path.arcs.flatMap((arc) => times(workOn(arc), arc.taken))];
  const unworked = minutesIn([...breaksIn(path), ...unpaidAppointmentsIn(path)]);
  addEqual(model, minus(path.end, path.start), [...work, ...unworked]);

  const { order, restedBefore } = addStretches(model, path);
  addBreakRule(model, path, restedBefore);
  return { ...path, work, terms: { waiting, ...addTerms(model, path) }, restOrder: order };
}

/** Whether one of these shifts makes the visit. */
export function madeIn(shifts: ShiftFlow[], visit: Visit): Sum {
  return shifts.flatMap(({ stops }) => stops.flatMap((stop) => (stop.visit === visit ? stop.made : [])));
}

function workOn({ minutes, appointments }: Arc): number {
  return minutes + total(appointments.map((appointment) => (appointment.paid ? appointment.minutes : 0)));
}

function addTerms(model: LinearModel, path: PathFlow): ShiftFlow["terms"] {
  const { nurse, shift, arcs, stops } = path;
  const { taken, start } = breaksIn(path)[0] ?? { taken: [], start: [] };
  const minutesOf = (counts: (stop: Stop) => boolean): Sum =>
    stops.filter(counts).flatMap((stop) => times(stop.visit.minutes, stop.made));
  return {
    travel: arcs.flatMap((arc) => times(arc.travel, arc.taken)),
    unpaidTravel: arcs.flatMap((arc) => times(arc.unpaidTravel, arc.taken)),
    otherNurse: minutesOf(({ visit }) => visit.preferredNurses.length > 0 && !visit.preferredNurses.includes(nurse.id)),
    overqualified: minutesOf(({ visit }) => nurse.level > visit.level),
    visitTiming: stops.flatMap((stop) => stop.deviation),
    nurseTiming: [
      ...addDeviation(model, path.worked, path.start, path.end, shift.preferred),
      ...addDeviation(model, taken, start, start, shift.preferredBreak),
    ],
  };
}
