import { appointmentsInOrder, type Day, type Nurse, type Terms } from "../../model/day.ts";
import { breakRuleOf } from "./break-rule.ts";
import type { Geography } from "./geography.ts";
import { NO_PREFERENCE, NONE, type Route, type Worker } from "./problem.ts";

/** The day's nurses, and a route for each of their shifts. */
export function workforceOf(day: Day, geography: Geography, weights: Terms): { nurses: Worker[]; routes: Route[] } {
  const routes: Route[] = [];
  const nurses = day.nurses.map((nurse, index) => {
    const worker: Worker = {
      firstRoute: routes.length,
      routeCount: nurse.shifts.length,
      contractMinutes: nurse.contractMinutes ?? Infinity,
      weeklySpareMinutes: Infinity,
      maxWorkMinutes: nurse.maxWorkMinutes ?? day.rules.maxWorkMinutes ?? Infinity,
      payRate: payRateOf(nurse, weights),
      calloutCost: weights.pay * (nurse.calloutCost ?? 0),
      minPaidMinutes: nurse.minPaidMinutes ?? 0,
      appointments: appointmentsInOrder(nurse).map(({ start, minutes, place, paid }) => ({
        start,
        end: start + minutes,
        place: place === undefined ? NONE : geography.place(place),
        paid,
      })),
      share: 0,
      twin: index,
    };
    routes.push(...routesFor(day, index, geography, weights));
    return worker;
  });
  return { nurses, routes };
}

export function payRateOf({ hourlyCost = 0 }: Nurse, weights: Terms): number {
  return (weights.pay * hourlyCost) / 60;
}

function routesFor(day: Day, index: number, geography: Geography, weights: Terms): Route[] {
  const nurse = day.nurses[index];
  const paidCommute = nurse.contract !== "firstVisit";
  const base = nurse.contract === "clinic" ? day.clinic : nurse.home;
  const payRate = payRateOf(nurse, weights);
  return nurse.shifts.map((shift) => ({
    nurse: index,
    mode: geography.mode(nurse.mode),
    from: geography.place(shift.from ?? base),
    to: geography.place(shift.to ?? base),
    commuteShare: paidCommute ? 1 : 0,
    driveWeight: weights.travel + payRate,
    commuteWeight: paidCommute ? weights.travel + payRate : weights.unpaidTravel,
    waitWeight: weights.waiting + payRate,
    startRange: shift.available,
    endRange: shift.available,
    preferred: shift.preferred ?? NO_PREFERENCE,
    earlyEnd: -Infinity,
    breakRule: breakRuleOf(day, shift),
    preferredBreak: shift.preferredBreak ?? NO_PREFERENCE,
    restMinutes: shift.breakMinutes,
    kept: [],
    keptBreaks: [],
    firstOpenDoor: 0,
    stretchBefore: 0,
    areBreaksExcused: false,
    whereabouts: [],
    closed: false,
  }));
}
