import { breakFields, breaksOf, type Plan, type PlannedShift, type PlannedVisit } from "../../model/plan.ts";
import type { Formulation } from "./formulation.ts";
import type { Pause } from "./network.ts";
import type { ArcFlow } from "./path-flow.ts";
import type { ShiftFlow } from "./shift-flow.ts";
import { evaluate, type Sum, takenOf } from "./sums.ts";

/** A plan's times may be rounded by this much. */
const SLIP = 1e-6;

/** The binaries that settle a schedule but for its times. */
export function choicesOf({ shifts, visits, turns }: Formulation): number[] {
  const sums = [
    ...shifts.flatMap(({ arcs, stops }) => [takenOf(arcs), ...stops.map(({ pauses }) => takenOf(pauses))]),
    ...shifts.map(({ restOrder }) => restOrder),
    ...visits.flatMap(({ windows }) => windows.map(({ chosen }) => chosen)),
    ...turns.map(({ inOrder }) => inOrder),
  ];
  return sums.flat().map(([column]) => column);
}

/** The choices that a plan makes, but for the order of rests. Those of a plan that does not fit the day have no solution. */
export function choicesIn(plan: Plan, { shifts, visits, turns }: Formulation): Set<number> {
  const chosen: Sum[] = [];
  for (const planned of plan.shifts.filter((shift) => shift.visits.length > 0)) {
    const flow = shifts.find(({ nurse, shiftIndex }) => nurse.id === planned.nurse && shiftIndex === planned.shift);
    if (flow) chosen.push(...pathOf(flow, planned));
    for (const { visit: id, start } of planned.visits) {
      const windows = visits.find(({ visit }) => visit.id === id)?.windows;
      chosen.push(windows?.find(({ window }) => start <= window[1] + SLIP)?.chosen ?? []);
    }
  }
  const starts = new Map(plan.shifts.flatMap((shift) => shift.visits.map(({ visit, start }) => [visit, start])));
  for (const { first, second, inOrder } of turns) {
    const gap = (starts.get(second.id) ?? -Infinity) - (starts.get(first.id) ?? Infinity);
    if (gap >= first.minutes - SLIP) chosen.push(inOrder);
  }
  return new Set(chosen.flat().map(([column]) => column));
}

/** The arcs and breaks that a planned shift takes. */
function pathOf(flow: ShiftFlow, planned: PlannedShift): Sum[] {
  const { diary } = flow;
  const breaks = breaksOf(planned).map(({ start, end }, position) => ({
    start,
    door: planned.visits.slice(1).find((visit) => visit.start >= end - SLIP),
    is: (pause?: Pause): boolean => pause?.position === position && pause.lull === diary.lullAt(start),
  }));
  const lastBreak = flow.breakRule.isListed ? breaks.find(({ door }) => !door) : undefined;

  const arcs = [...planned.visits, undefined].map((to, index) => {
    const from: PlannedVisit | undefined = planned.visits[index - 1];
    const [leaves, reaches] = [from?.start ?? planned.start, to?.start ?? planned.end];
    const pause = to ? undefined : lastBreak;
    const ways = flow.arcs.filter(
      (arc) =>
        arc.from?.visit.id === from?.visit &&
        arc.to?.visit.id === to?.visit &&
        arc.lulls[0] === diary.lullAt(leaves) &&
        arc.lulls[1] === diary.lullAt(reaches) &&
        (pause ? pause.is(arc.lastBreak) : !arc.lastBreak),
    );
    // The way that drives soonest comes first.
    const isInTime = (arc: ArcFlow): boolean => (pause?.start ?? leaves) <= (arc.lastBreak ?? arc).window[1] + SLIP;
    return ways.find(isInTime) ?? ways.at(0);
  });
  const pauses = breaks.map(({ door, is }) => {
    const stop =
      door && flow.stops.find(({ visit, lull }) => visit.id === door.visit && lull === diary.lullAt(door.start));
    return stop?.pauses.find(is);
  });
  return [...arcs, ...pauses].map((choice) => choice?.taken ?? []);
}

export function planFrom({ shifts }: Formulation, values: Float64Array): Plan {
  const worked = shifts.filter((shift) => evaluate(shift.worked, values) > 0.5);
  return { shifts: worked.map((shift) => plannedShift(shift, values)) };
}

function plannedShift(flow: ShiftFlow, values: Float64Array): PlannedShift {
  const time = (sum: Sum): number => Math.round(evaluate(sum, values) * 1e9) / 1e9 + 0;
  const isTaken = ({ taken }: { taken: Sum }): boolean => evaluate(taken, values) > 0.5;
  const leaving = new Map(flow.arcs.filter(isTaken).map((arc) => [arc.from, arc]));
  const visits: PlannedVisit[] = [];
  for (let arc = leaving.get(leaving.get(null)?.to ?? null); arc?.from; arc = leaving.get(arc.to)) {
    const start = time(arc.time);
    visits.push({ visit: arc.from.visit.id, start, end: start + arc.from.visit.minutes });
  }
  const pauses = flow.pauses.filter(isTaken).sort((a, b) => a.position - b.position);
  return {
    nurse: flow.nurse.id,
    shift: flow.shiftIndex,
    start: time(flow.start),
    end: time(flow.end),
    ...breakFields(pauses.map(({ start, minutes }) => ({ start: time(start), end: time(start) + minutes }))),
    visits,
  };
}
