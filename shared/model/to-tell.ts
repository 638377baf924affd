import * as z from "zod";

/** Unless the day's `rules.quietMinutes` says otherwise. */
export const DEFAULT_QUIET_MINUTES = 10;

const role = z.enum(["nurse", "patient"]);

const bookingSchema = z.object({
  start: z.number(),
  nurses: z.array(z.string()).describe("All who come to the call."),
});

export const toldSchema = z.object({
  to: role,
  id: z.string(),
  visit: z.string(),
  patient: z.string(),
  was: bookingSchema.nullable().describe("What this person was last told of the visit. Null: nothing."),
});

const tidingSchema = z.object({
  date: z.string(),
  visit: z.string(),
  patient: z.string(),
  change: z.enum(["added", "cancelled", "missed", "leftOut", "reassigned", "moved", "partner"]),
  before: bookingSchema.nullable(),
  after: bookingSchema.nullable(),
});

export const toTellSchema = z.object({ to: role, id: z.string(), changes: z.array(tidingSchema) });

/** When a call takes place, and who comes. */
export type Booking = z.infer<typeof bookingSchema>;
/** What one person believes of one visit, kept only while that is no longer so. */
export type Told = z.infer<typeof toldSchema>;
/** One difference between what a person was last told and what now holds. */
export type Tiding = z.infer<typeof tidingSchema>;
export type ToTell = z.infer<typeof toTellSchema>;
