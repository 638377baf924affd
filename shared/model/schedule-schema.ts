import * as z from "zod";
import { TERMS, type Term, type Terms } from "./day.ts";
import { heritageSchema } from "./parse-plan.ts";
import { remedySchema } from "./remedy-schema.ts";
import { newsSchema, replanSummarySchema } from "./replan-summary.ts";
import { type NurseTotals, type Schedule, type ScheduledShift, UNASSIGNED_REASONS } from "./schedule.ts";
import { toTellSchema } from "./to-tell.ts";

const minutes = z.number();
const time = z.number().describe("Minutes since the local midnight that starts the date.");
const timestamp = z.iso.datetime({ offset: true });
const times = { start: time, end: time, startsAt: timestamp, endsAt: timestamp };

const deviation = {
  earlyMinutes: minutes.describe("Before the preferred window."),
  lateMinutes: minutes.describe("After the preferred window."),
};

const work = {
  workMinutes: minutes.describe("Visits, paid travel, paid appointments and waiting."),
  visitMinutes: minutes,
  travelMinutes: minutes.describe("Paid travel."),
  appointmentMinutes: minutes.optional().describe("Paid appointments between two visits."),
  waitMinutes: minutes,
  unpaidTravelMinutes: minutes,
};

const visit = z.object({
  visit: z.string(),
  patient: z.string(),
  ...times,
  travelMinutes: minutes.describe("The paid drive to this door, from the last visit or appointment."),
  waitMinutes: minutes.describe("Time before this visit that is no drive, break or appointment of the shift."),
  ...deviation,
  otherNurse: z.boolean().describe("The visit names preferred nurses and gets another."),
  overqualified: z.boolean().describe("The nurse's level is higher than the visit needs."),
});

const pause = z.object({
  ...times,
  beforeVisit: z.string().optional().describe("Taken on arriving for this visit."),
  afterVisit: z.string().optional().describe("Taken after this visit, the shift's last."),
  ...deviation,
});

const appointment = z.object({
  nurse: z.string(),
  name: z.string().optional(),
  place: z.string().optional(),
  paid: z.boolean(),
  ...times,
  shift: z.int().nullable().describe("The shift between two of whose visits it lies. Null: it only blocks time."),
  travelMinutes: minutes.describe("The drive to its place, if it is part of a shift."),
});

const shift = z.object({
  nurse: z.string(),
  shift: z.int().nonnegative().describe("Index into the nurse's shifts."),
  ...times,
  ...work,
  returnMinutes: minutes.describe("The paid drive back after the last visit."),
  ...deviation,
  break: pause.nullable().describe("The first break."),
  breaks: z.array(pause).optional().describe("All of them, on a shift that is under a list of breaks."),
  drives: z
    .array(z.object({ start: time, end: time }))
    .optional()
    .describe("Set where an appointment or an attempt has a say in when the nurse drives."),
  visits: z.array(visit).describe("Empty only beside attempts."),
  attempts: z
    .array(z.object({ visit: z.string(), patient: z.string(), ...times, travelMinutes: minutes }))
    .optional()
    .describe("Doors that the nurse came to for a visit that was missed or cancelled."),
});

const unassigned = z.object({
  visit: z.string(),
  patient: z.string(),
  priority: z.number(),
  reason: z.enum(UNASSIGNED_REASONS),
  detail: z.string().describe("A sentence on why the visit is left out."),
  remedy: z.string().describe("The sentence of the first of remedies. Empty if there is none."),
  adviceCutShort: z.boolean().optional().describe("Time ran out before every kind of remedy was tried."),
  remedies: z.array(remedySchema).optional().describe("Alternatives that would let it in, the smallest first."),
  conflictsWith: z.array(z.string()).optional().describe("Visits that are made, and that rule this one out."),
});

const nurse = z.object({
  nurse: z.string(),
  visitCount: z.int(),
  ...work,
  shareMinutes: minutes.optional().describe("The minutes of visits that would be fair for this nurse."),
  breakMinutes: minutes,
  overtimeMinutes: minutes,
  unusedContractMinutes: minutes.nullable().describe("Null for a nurse without contractMinutes."),
  contractInferred: z.boolean().optional().describe("The contract's minutes were read off a rota."),
  nurseTimingMinutes: minutes.describe("This nurse's share of the nurseTiming term."),
  pay: z.number().optional().describe("In money."),
});

const patient = z.object({
  patient: z.string(),
  visitCount: z.int().describe("Visits made."),
  nurses: z.array(z.string()).describe("Who comes, in the order in which they first do."),
  newFaces: z.array(z.string()).describe("Those of them whom the patient does not know."),
});

const overlap = z.object({ patient: z.string(), visits: z.tuple([z.string(), z.string()]), minutes });

const terms = z.object({
  ...(Object.fromEntries(TERMS.map((term) => [term, minutes])) as Record<Term, typeof minutes>),
  newFaces: z.int().optional().describe("A count: pairs of a patient and a nurse who is new to them."),
  imbalance: minutes.optional(),
  pay: z.number().optional().describe("In money."),
});

const start = z.object({
  valid: z.boolean(),
  faults: z.array(z.string()).describe("A sentence for each rule that the start broke."),
  objective: z.number(),
  unassignedPriority: z.number(),
  changeWeight: z.number(),
  changes: replanSummarySchema.shape.changes,
});

const brokenRule = z.object({
  rule: z.string(),
  message: z.string(),
  nurse: z.string().optional(),
  shift: z.int().optional(),
  visits: z.array(z.string()).optional(),
});

const solver = z.object({
  method: z.enum(["auto", "mip", "search"]),
  seed: z.number(),
  threads: z.int(),
  seconds: z.number(),
  iterations: z.number(),
  stoppedBy: z.enum(["proof", "deadline", "iterations", "interrupt", "failure"]),
  failure: z.string().optional().describe("Set when the solver failed after it had this schedule."),
});

type Optional<Fields, Key extends keyof Fields> = Omit<Fields, Key> & Partial<Pick<Fields, Key>>;

/** Files already stored lack the fields that came later, and stay valid. */
type StoredSchedule = Optional<Omit<Schedule, "terms" | "nurses" | "shifts">, "patients" | "overlaps"> & {
  terms: Optional<Terms, "newFaces" | "imbalance" | "pay">;
  nurses: Optional<NurseTotals, "shareMinutes" | "appointmentMinutes" | "pay">[];
  shifts: Optional<ScheduledShift, "appointmentMinutes">[];
};

/** The source of the published JSON Schema. It stands apart from the type so that solving need not build it. */
export const scheduleSchema: z.ZodType<StoredSchedule> = z
  .object({
    version: z.literal(1),
    date: z.iso.date(),
    timeZone: z.string(),
    status: z
      .enum(["optimal", "feasible"])
      .describe("Optimal only when both unassignedPriority and objective are proved least."),
    objective: z.number().describe("Weighted hours: the sum of weight times term, over 60 for terms in minutes."),
    bound: z.number().nullable().describe("No schedule that leaves out no more priority has a lower objective."),
    unassignedPriority: z.number(),
    leastUnassignedProved: z.boolean().describe("No schedule leaves out less priority."),
    terms,
    travelEstimated: z.boolean().describe("Some nurse's travel times are estimated from coordinates."),
    shifts: z.array(shift),
    unassigned: z.array(unassigned),
    nurses: z.array(nurse),
    appointments: z.array(appointment).optional(),
    patients: z.array(patient).optional(),
    overlaps: z
      .array(overlap)
      .optional()
      .describe("What rules.oneAtATime would forbid, on a day that does not set it."),
    ...heritageSchema.shape,
    solver: solver.optional(),
    teamSize: z.int().optional().describe("The proofs hold among schedules in which at most this many nurses work."),
    replan: replanSummarySchema.optional(),
    toTell: z.array(toTellSchema).optional().describe("Who has yet to be told what. It adds up over revisions."),
    start: start.optional().describe("The plan that the solve began from, and what changed against it."),
    happened: z.array(brokenRule).optional().describe("The rules that the facts break."),
    edit: newsSchema
      .extend({ faults: z.array(brokenRule), takenOut: z.array(z.string()) })
      .optional()
      .describe("What a published edit changed, and the faults that it was published in spite of."),
  })
  .meta({ title: "homerounds schedule" });
