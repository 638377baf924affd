import * as z from "zod";

const placement = z.object({ nurse: z.string(), start: z.number() });

const visitChange = z.object({
  visit: z.string(),
  patient: z
    .string()
    .nullable()
    .describe("Null for a cancelled visit whose patient the earlier schedule does not name."),
  change: z.enum(["added", "cancelled", "missed", "leftOut", "reassigned", "moved"]),
  before: placement.nullable(),
  after: placement.nullable(),
});

const hours = z.object({ start: z.number(), end: z.number(), breaks: z.array(z.number()).describe("Their starts.") });

const shiftChange = z.object({
  nurse: z.string(),
  shift: z.int(),
  before: hours.nullable(),
  after: hours.nullable(),
});

const notice = z.object({
  to: z.enum(["nurse", "patient"]),
  id: z.string(),
  messages: z.array(z.string()).describe("Plain sentences, in the order of the day. They name no patient."),
});

export const newsSchema = z.object({
  changes: z.array(visitChange),
  shiftChanges: z.array(shiftChange).optional(),
  notices: z.array(notice).describe("Who must be told what."),
});

export const replanSummarySchema = z.object({
  now: z.number(),
  absent: z.array(z.string()),
  changeWeight: z.number(),
  remainingVisits: z.number().describe("Visits still to start whose earlier nurse is present."),
  keptWithNurse: z.number().describe("How many of the remaining visits stay with that nurse."),
  ...newsSchema.shape,
});

const interval = { start: z.number(), end: z.number() };

export const withdrawalSchema = z.union([
  z.object({ nurse: z.string(), visit: z.string(), patient: z.string(), ...interval }),
  z.object({ nurse: z.string(), shift: z.int(), break: z.int().describe("Counted from 0."), ...interval }),
]);

export type VisitChange = z.infer<typeof visitChange>;
export type ShiftChange = z.infer<typeof shiftChange>;
export type Notice = z.infer<typeof notice>;
/** What differs from the schedule that people had, and who must be told what. */
export type News = z.infer<typeof newsSchema>;
export type ReplanSummary = z.infer<typeof replanSummarySchema>;
/** A visit or break that a nurse's calendar has had, and must lose. */
export type Withdrawal = z.infer<typeof withdrawalSchema>;
