import { type Nurse, TERMS, type Terms, unitCost } from "../model/day.ts";
import { groupBy, sum } from "../model/lists.ts";
import type { NurseTotals, PatientTotals, ShiftFigures } from "../model/schedule.ts";
import type { DayIndex } from "./day-index.ts";
import { careMinutes, lengthOf, type MeasuredShift, type MeasuredStop, madeIn, minutesOff } from "./measure.ts";
import type { WorkedShift } from "./resolve.ts";

function payFor({ calloutCost = 0, hourlyCost = 0, minPaidMinutes = 0 }: Nurse, workMinutes: number): number {
  return calloutCost + (hourlyCost * Math.max(workMinutes, minPaidMinutes)) / 60;
}

export function totalsOf(nurse: Nurse, shifts: MeasuredShift[], shareMinutes: number): NurseTotals {
  const total = (figure: keyof ShiftFigures): number => sum(shifts, (shift) => shift.figures[figure]);
  const workMinutes = total("workMinutes");
  const breaks = shifts.flatMap((shift) => shift.breaks);
  const contract = nurse.contractMinutes;
  return {
    nurse: nurse.id,
    visitCount: sum(shifts, (shift) => madeIn(shift).length),
    workMinutes,
    visitMinutes: total("visitMinutes"),
    shareMinutes,
    travelMinutes: total("travelMinutes"),
    appointmentMinutes: total("appointmentMinutes"),
    waitMinutes: total("waitMinutes"),
    unpaidTravelMinutes: total("unpaidTravelMinutes"),
    breakMinutes: sum(breaks, lengthOf),
    overtimeMinutes: contract === undefined ? 0 : Math.max(0, workMinutes - contract),
    unusedContractMinutes: contract === undefined ? null : Math.max(0, contract - workMinutes),
    ...(nurse.contractInferred && { contractInferred: true }),
    nurseTimingMinutes:
      sum(shifts, (shift) => minutesOff(shift.figures)) + sum(breaks, (each) => minutesOff(each.deviation)),
    pay: shifts.length === 0 ? 0 : payFor(nurse, workMinutes),
  };
}

/** For each patient who has a visit in the day, made or not. */
export function patientTotals({ day }: DayIndex, shifts: WorkedShift[]): PatientTotals[] {
  const made = shifts.flatMap((shift) => madeIn(shift).map((stop) => ({ ...stop, nurse: shift.nurse.id })));
  made.sort((a, b) => a.start - b.start);
  const madeFor = groupBy(made, ({ visit }) => visit.patient);
  const expecting = new Set(day.visits.map((visit) => visit.patient));
  return day.patients
    .filter(({ id }) => expecting.has(id))
    .map(({ id, knownNurses = [] }) => {
      const own = madeFor.get(id) ?? [];
      const nurses = [...new Set(own.map(({ nurse }) => nurse))];
      const newFaces = nurses.filter((nurse) => !knownNurses.includes(nurse));
      return { patient: id, visitCount: own.length, nurses, newFaces };
    });
}

export function termsOf(nurses: NurseTotals[], patients: PatientTotals[], stops: MeasuredStop[]): Terms {
  return {
    travel: sum(nurses, (nurse) => nurse.travelMinutes),
    waiting: sum(nurses, (nurse) => nurse.waitMinutes),
    overtime: sum(nurses, (nurse) => nurse.overtimeMinutes),
    otherNurse: sum(stops, (stop) => (stop.figures.otherNurse ? careMinutes(stop) : 0)),
    visitTiming: sum(stops, (stop) => minutesOff(stop.figures)),
    nurseTiming: sum(nurses, (nurse) => nurse.nurseTimingMinutes),
    overqualified: sum(stops, (stop) => (stop.figures.overqualified ? careMinutes(stop) : 0)),
    unpaidTravel: sum(nurses, (nurse) => nurse.unpaidTravelMinutes),
    worstVisitTiming: stops.reduce((worst, stop) => Math.max(worst, minutesOff(stop.figures)), 0),
    newFaces: sum(patients, (patient) => patient.newFaces.length),
    imbalance: sum(nurses, (nurse) => Math.abs(nurse.visitMinutes - nurse.shareMinutes)),
    pay: sum(nurses, (nurse) => nurse.pay),
  };
}

export function objectiveOf(weights: Terms, terms: Terms): number {
  return sum(TERMS, (term) => unitCost(weights, term) * terms[term]);
}
