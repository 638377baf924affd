export { BrokenPlanError } from "./checker/build-schedule.ts";
export type { Verdict } from "./checker/check-schedule.ts";
export type { Fault, Rule } from "./checker/faults.ts";
export type { PeriodVerdict } from "./checker/period/check-period.ts";
export type { PeriodFault } from "./checker/period/stated-days.ts";
export type { DayFormat, ReadDay } from "./formats/read-day.ts";
export { applyRemedy, check, type SolveOptions, solve } from "./library.ts";
export { type PlanOptions, plan, type ReadPeriod, type ReadPeriodOptions, readPeriod } from "./library-period.ts";
export {
  type PublishOptions,
  publish,
  type ReplanOptions,
  replan,
  type StaffingOptions,
  staffing,
  type TradeoffOptions,
  tradeoffs,
} from "./library-planning.ts";
export { type BuildMapOptions, buildMap, type ReadOptions, readDay } from "./library-reading.ts";
export { firstRevision, type ReviseOptions, revise } from "./library-revising.ts";
export type {
  Appointment,
  Contract,
  Day,
  Link,
  Nurse,
  OwedBreak,
  Patient,
  Place,
  Shift,
  Term,
  Terms,
  Visit,
  Window,
} from "./model/day.ts";
export { InputError, type InputProblem } from "./model/errors.ts";
export type { ActualReport, Facts, LateReport } from "./model/facts.ts";
export type { History } from "./model/history.ts";
export type { DayFile } from "./model/parse-day.ts";
export type { Period, PeriodNurse, PeriodVisit } from "./model/period.ts";
export type {
  PeriodNurseTotals,
  PeriodPlan,
  PeriodResult,
  PeriodScore,
  PlannedDay,
  WeekTotals,
} from "./model/period-result.ts";
export type { Plan, PlannedShift, PlannedVisit, SolverReport } from "./model/plan.ts";
export type { ReadingRecord } from "./model/reading-record.ts";
export type { DayChange, Remedy } from "./model/remedy.ts";
export type { Notice, ReplanSummary, VisitChange } from "./model/replan-summary.ts";
export type { Revision } from "./model/revision.ts";
export type {
  EditSummary,
  NurseTotals,
  Overlap,
  PatientTotals,
  Schedule,
  ScheduledAppointment,
  ScheduledBreak,
  ScheduledShift,
  ScheduledVisit,
  Score,
  StartSummary,
  UnassignedReason,
  UnassignedVisit,
} from "./model/schedule.ts";
export type { Tiding, ToTell } from "./model/to-tell.ts";
export type { PipelineEvent } from "./pipeline/event.ts";
export type { PeriodProgress } from "./planning/period/plan-period.ts";
export { FaultyScheduleError, type PublishedSchedule } from "./planning/publish.ts";
export type { ReplannedSchedule } from "./planning/replan/replan.ts";
export type { StaffingRow } from "./planning/staffing/rows.ts";
export type { StaffingStudy } from "./planning/staffing/staffing-study.ts";
export type { TradeoffPoint, TradeoffStudy } from "./planning/tradeoffs/tradeoff-study.ts";
export type { Progress } from "./solver/options.ts";
