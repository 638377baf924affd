import type { Day, Nurse } from "../../model/day.ts";
import type { LinearModel } from "./linear-model.ts";
import { maxWork } from "./setting.ts";
import { madeIn, type ShiftFlow } from "./shift-flow.ts";
import { addAtMost, addExcess, minus, type Sum, times, total } from "./sums.ts";

/** The pairs of a patient and a nurse who is new to them, provided that they are minimised. `team` is by nurse. */
export function addNewFaces(model: LinearModel, day: Day, team: ShiftFlow[][]): Sum {
  return day.patients.flatMap((patient) => {
    const visits = day.visits.filter((visit) => visit.patient === patient.id);
    return day.nurses.flatMap((nurse, index) => {
      const ways = visits.map((visit) => madeIn(team[index], visit)).filter((made) => made.length > 0);
      if (ways.length === 0 || patient.knownNurses?.includes(nurse.id)) return [];
      const meets: Sum = [[model.addColumn({ upper: 1 }), 1]];
      for (const made of ways) addAtMost(model, made, meets);
      return meets;
    });
  });
}

/** The minutes between each nurse's visits and share, provided that they are minimised. */
export function addImbalance(model: LinearModel, day: Day, team: ShiftFlow[][]): Sum {
  const sizes = day.nurses.map((nurse) => sizeOf(day, nurse));
  const [allMinutes, allSizes] = [total(day.visits.map((visit) => visit.minutes)), total(sizes)];
  return team.flatMap((shifts, index) => {
    const share = allSizes > 0 ? (allMinutes * sizes[index]) / allSizes : 0;
    const minutes = day.visits.flatMap((visit) => times(visit.minutes, madeIn(shifts, visit)));
    return [...addExcess(model, minutes, share), ...addExcess(model, times(-1, minutes), -share)];
  });
}

function sizeOf(day: Day, nurse: Nurse): number {
  const offered = total(nurse.shifts.map(({ available }) => available[1] - available[0]));
  return nurse.contractMinutes ?? Math.min(offered, maxWork(day, nurse));
}

/** The money that the nurses cost, provided that it is minimised. */
export function addPay(model: LinearModel, day: Day, team: ShiftFlow[][]): Sum {
  return team.flatMap((shifts, index) => {
    const { hourlyCost = 0, calloutCost = 0, minPaidMinutes = 0 } = day.nurses[index];
    if (hourlyCost === 0 && calloutCost === 0) return [];
    const works: Sum = [[model.addColumn({ upper: 1 }), 1]];
    for (const { worked } of shifts) addAtMost(model, worked, works);
    const work = shifts.flatMap((shift) => shift.work);
    const paidMinutes = [...work, ...addExcess(model, minus(times(minPaidMinutes, works), work))];
    return [...times(calloutCost, works), ...times(hourlyCost / 60, paidMinutes)];
  });
}
