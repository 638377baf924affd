import type { Day, Nurse } from "../../model/day.ts";
import type { LinearModel } from "./linear-model.ts";
import type { ArcFlow } from "./path-flow.ts";
import { maxWork, placeAtSide } from "./setting.ts";
import type { ShiftFlow } from "./shift-flow.ts";
import { addAtMost, addExcess, minus, type Sum, takenOf, times } from "./sums.ts";

/** Adds the rules that join a nurse's shifts, and returns the overtime. */
export function addNurseDay(model: LinearModel, day: Day, nurse: Nurse, shifts: ShiftFlow[]): Sum {
  const { maxSpreadMinutes = Infinity } = day.rules;
  for (const [index, shift] of shifts.entries()) {
    const [earlier, later] = [shifts.slice(0, index), shifts.slice(index + 1)];
    for (const other of later) addShiftOrder(model, shift, other);
    for (const last of [shift, ...later]) addSpread(model, shift, last, maxSpreadMinutes);
    for (const outing of shift.diary.outingsBetween(0)) {
      addWayFromOuting(model, shift, outing, earlier);
      addWayToOuting(model, shift, outing, later);
    }
  }
  const work = shifts.flatMap((shift) => shift.work);
  // A lone shift's limits shrink with its flow, which tightens the relaxation.
  const beyond = (minutes: number): [Sum, number] =>
    shifts.length === 1 ? [minus(work, times(minutes, shifts[0].worked)), 0] : [work, minutes];
  if (maxWork(day, nurse) < Infinity) {
    const [sum, allowance] = beyond(maxWork(day, nurse));
    model.addRow(-Infinity, allowance, sum);
  }
  return nurse.contractMinutes === undefined ? [] : addExcess(model, ...beyond(nurse.contractMinutes));
}

function addShiftOrder(model: LinearModel, earlier: ShiftFlow, later: ShiftFlow): void {
  const rest = earlier.shift.breakMinutes;
  const [lastRested, firstStart] = [earlier.latestEnd + rest, later.earliestStart];
  if (lastRested <= firstStart) return;
  // A shift that is not worked stands in with the time at which it troubles the other least.
  const rested = [...earlier.end, ...times(rest - firstStart, earlier.worked)];
  const start = [...later.start, ...times(-lastRested, later.worked)];
  model.addRow(firstStart - lastRested, Infinity, minus(start, rested));
}

function addSpread(model: LinearModel, first: ShiftFlow, last: ShiftFlow, most: number): void {
  if (last.latestEnd - first.earliestStart <= most) return;
  const spread = minus(last.end, first.start);
  if (first === last) addAtMost(model, spread, times(most, first.worked));
  else model.addRow(-Infinity, last.latestEnd, [...spread, ...times(last.latestEnd - most, first.worked)]);
}

/** A shift that is the first to start after an outing, and before the next, is reached from the outing's place. */
function addWayFromOuting(model: LinearModel, shift: ShiftFlow, outing: number, earlier: ShiftFlow[]): void {
  const { diary } = shift;
  const never = shift.latestEnd + 1;
  const arrival = ({ from, to, lulls, taken }: ArcFlow): Sum => {
    if (from || !to || diary.outingsBetween(0, lulls[0]).at(-1) !== outing) return [];
    return times(Math.min(never, diary.arrivalFrom(outing, placeAtSide(shift, 0, to.place))), taken);
  };
  const endsBetween = earlier.flatMap(({ arcs }) => arcs.filter(({ to, lulls }) => !to && lulls[1] > outing));
  addAtMost(model, shift.arcs.flatMap(arrival), [...shift.start, ...times(never, takenOf(endsBetween))]);
}

/** A shift that is the last to end before an outing, and after the one before, leaves time to get there. */
function addWayToOuting(model: LinearModel, shift: ShiftFlow, outing: number, later: ShiftFlow[]): void {
  const { diary, latestEnd } = shift;
  const never = -1;
  const leaveBy = ({ from, to, lulls, taken }: ArcFlow): Sum => {
    if (to || !from) return [];
    if (diary.outingsBetween(lulls[1])[0] !== outing) return times(latestEnd, taken);
    const time = diary.leaveBy(placeAtSide(shift, 1, from.place), lulls[1], outing);
    return times(Math.max(never, Math.min(latestEnd, time)), taken);
  };
  const startsBetween = later.flatMap(({ arcs }) => arcs.filter(({ from, lulls }) => !from && lulls[0] <= outing));
  addAtMost(model, shift.end, [...shift.arcs.flatMap(leaveBy), ...times(latestEnd - never, takenOf(startsBetween))]);
}
