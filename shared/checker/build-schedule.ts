import { calendarKeysOf } from "../model/calendar-keys.ts";
import { appointmentsInOrder, type Day, type Nurse } from "../model/day.ts";
import { packIssued } from "../model/issued.ts";
import {
  breakFields,
  breaksOf,
  type Interval,
  type Plan,
  type PlannedShift,
  type Proof,
  type SolverReport,
} from "../model/plan.ts";
import {
  leftOutOf,
  type Schedule,
  type ScheduledAppointment,
  type ScheduledBreak,
  type ScheduledShift,
  type Timestamps,
} from "../model/schedule.ts";
import { clockFor, type DayClock } from "../model/time.ts";
import { inspectSchedule } from "./check-schedule.ts";
import { DayIndex } from "./day-index.ts";
import type { Fault } from "./faults.ts";
import { type MeasuredBreak, type MeasuredShift, madeIn } from "./measure.ts";
import { intervalOf } from "./passage.ts";
import { Past } from "./past.ts";
import { explainLeftOut } from "./reasons/rest-of-day.ts";
import { rounded, roundedFields } from "./rounded.ts";

const FAULTS_QUOTED = 5;

/** A plan of our own making failed the checker. That is a fault in homerounds, never in the day. */
export class BrokenPlanError extends Error {
  override readonly name = "BrokenPlanError";
  readonly faults: Fault[];

  constructor(faults: Fault[]) {
    const quoted = faults.slice(0, FAULTS_QUOTED).map(({ message }) => message);
    super(`The plan failed the checker (faults: ${faults.length}). ${quoted.join(" ")}`);
    this.faults = faults;
  }
}

function withRoundedTimes(shift: PlannedShift): PlannedShift {
  return {
    ...roundedFields(shift),
    ...breakFields(breaksOf(shift).map(roundedFields)),
    visits: shift.visits.map(roundedFields),
    attempts: shift.attempts?.map(roundedFields),
  };
}

function timesOf(clock: DayClock, { start, end }: Interval): Interval & Timestamps {
  return { start, end, startsAt: clock.timestamp(start), endsAt: clock.timestamp(end) };
}

function describeBreak(clock: DayClock, { stops }: MeasuredShift, pause: MeasuredBreak): ScheduledBreak {
  const next = stops.at(pause.door as number);
  const door = next ? { beforeVisit: next.visit.id } : { afterVisit: stops[stops.length - 1].visit.id };
  return { ...timesOf(clock, pause), ...door, ...roundedFields(pause.deviation) };
}

function describeAppointments(clock: DayClock, nurse: Nurse, shifts: MeasuredShift[]): ScheduledAppointment[] {
  return appointmentsInOrder(nurse).map((appointment) => {
    const { start, minutes, ...told } = appointment;
    const shift = shifts.find(({ appointments }) => appointments.has(appointment));
    return {
      nurse: nurse.id,
      ...told,
      ...timesOf(clock, roundedFields(intervalOf(appointment))),
      shift: shift?.shift ?? null,
      travelMinutes: rounded(shift?.appointments.get(appointment) ?? 0),
    };
  });
}

function describeShift(index: DayIndex, clock: DayClock, shift: MeasuredShift): ScheduledShift {
  const breaks = shift.breaks.map((pause) => describeBreak(clock, shift, pause));
  const meetsAppointment = shift.passages.some(({ appointments }) => appointments.length > 0);
  const attempts = shift.stops
    .filter(({ isAttempt }) => isAttempt)
    .map(({ visit, figures, ...times }) => ({
      visit: visit.id,
      patient: visit.patient,
      ...timesOf(clock, times),
      travelMinutes: rounded(figures.travelMinutes),
    }));
  return {
    nurse: shift.nurse.id,
    shift: shift.shift,
    ...timesOf(clock, shift),
    ...roundedFields(shift.figures),
    break: breaks[0] ?? null,
    ...(index.listedBreaks(shift.offered) && { breaks }),
    ...((meetsAppointment || attempts.length > 0) && {
      drives: shift.passages.flatMap(({ drives }) => drives.map(roundedFields)),
    }),
    visits: madeIn(shift).map((stop) => ({
      visit: stop.visit.id,
      ...timesOf(clock, stop),
      ...roundedFields(stop.figures),
    })),
    ...(attempts.length > 0 && { attempts }),
  };
}

function boundOf({ status, bound }: Proof, objective: number): number | null {
  if (status === "optimal") return objective;
  // No term is negative, so a bound below 0 is raised to it.
  return bound === null ? null : Math.min(Math.max(0, rounded(bound)), objective);
}

/** A plan, and what is known of its day if that is under way. */
export type KnownPlan = Plan & Pick<Schedule, "facts">;

/** Scores and describes a plan, whatever rules it breaks. An edited one comes with the `past` that it must keep. */
export function describePlan(
  day: Day,
  plan: KnownPlan,
  proof: Proof,
  past: Past = new Past(plan.facts),
): { schedule: Schedule; faults: Fault[] } {
  const index = new DayIndex(day, { past });
  const { verdict, shifts } = inspectSchedule(index, { shifts: plan.shifts.map(withRoundedTimes), bound: proof.bound });
  const clock = clockFor(day);
  const appointments = day.nurses.flatMap((nurse) => describeAppointments(clock, nurse, shifts));
  const described = shifts.map((shift) => describeShift(index, clock, shift));
  const unassigned = explainLeftOut(index, { shifts: described }, verdict.leftOut);
  const schedule: Schedule = {
    version: 1,
    date: day.date,
    timeZone: day.timeZone,
    status: proof.status,
    objective: verdict.objective,
    bound: boundOf(proof, verdict.objective),
    unassignedPriority: verdict.unassignedPriority,
    leastUnassignedProved:
      proof.leastUnassignedProved || proof.status === "optimal" || leftOutOf({ unassigned }).length === 0,
    terms: verdict.terms,
    travelEstimated: day.nurses.some((nurse) => index.travelOf(nurse).estimated),
    shifts: described,
    unassigned,
    nurses: verdict.nurses,
    ...(appointments.length > 0 && { appointments }),
    patients: verdict.patients,
    overlaps: verdict.overlaps,
    calendarKeys: calendarKeysOf(day),
    ...(plan.facts && { facts: plan.facts }),
    ...(verdict.happened && { happened: verdict.happened.map(({ happened: _, ...broken }) => broken) }),
    asIssued: packIssued({ shifts: described, unassigned }),
  };
  return { schedule, faults: verdict.faults };
}

/** Checks, scores and describes a plan. Throws if it breaks a rule, or if the proof's bound lies above its objective. */
export function buildSchedule(day: Day, plan: KnownPlan, proof: Proof, solver?: SolverReport): Schedule {
  const { schedule, faults } = describePlan(day, plan, proof);
  if (faults.length > 0) throw new BrokenPlanError(faults);
  return { ...schedule, ...(solver && { solver }) };
}

/** A schedule that an earlier release stored, with the figures that schedules have gained since. */
export function withGainedFields(day: Day, stored: Schedule): Schedule {
  if (stored.terms.pay !== undefined) return stored;
  const { terms, shifts, nurses, patients, overlaps } = buildSchedule(day, stored, stored);
  return { ...stored, terms, shifts, nurses, patients, overlaps };
}
