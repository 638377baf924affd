import * as z from "zod";
import { InputError } from "./errors.ts";
import { historySchema } from "./history.ts";
import type { PeriodPlan } from "./period-result.ts";
import type { Plan } from "./plan.ts";
import { readingRecordSchema } from "./reading-record.ts";
import { withdrawalSchema } from "./replan-summary.ts";
import { toldSchema } from "./to-tell.ts";
import { formatPath } from "./validate/findings.ts";

const interval = { start: z.number(), end: z.number() };

const stop = z.object({ visit: z.string(), patient: z.string().optional(), ...interval });
const calledOff = z.array(z.object({ visit: z.string(), calledAt: z.number().optional() }));

const factsSchema = z.object({
  now: z.number().describe("What starts before it has started."),
  absent: z.array(z.string()),
  actual: z.array(stop).describe("Visits whose times were reported."),
  late: z.array(z.object({ nurse: z.string(), minutes: z.number(), until: z.number() })),
  missed: calledOff,
  cancelled: calledOff,
});

export const planSchema = z.object({
  shifts: z.array(
    z.object({
      nurse: z.string(),
      shift: z.int().nonnegative(),
      ...interval,
      break: z.object(interval).nullable().default(null),
      breaks: z.array(z.object(interval)).optional(),
      visits: z.array(stop),
    }),
  ),
});

const calendarKeysSchema = z.record(z.string(), z.string()).optional();

/** What a schedule hands on to those that are made from it. */
export const heritageSchema = z.object({
  calendarKeys: calendarKeysSchema.describe("What makes the calendars' UIDs this team's own. A re-plan keeps them."),
  facts: factsSchema.optional().describe("What is known of the day so far."),
  pins: z.array(z.string()).optional().describe("Visits that are pinned to their nurse and start."),
  withdrawn: z.array(withdrawalSchema).optional().describe("Visits and breaks that the calendars cancel."),
  history: historySchema.optional().describe("What it took from earlier runs. Checks, edits and re-plans keep to it."),
  reading: readingRecordSchema.optional().describe("How the day's file was read, and is to be read again."),
  revision: z.int().min(0).optional().describe("How many schedules of this plan came before it."),
  supersedes: z.array(z.string()).optional().describe("Marks of those schedules, by which an edit of one is known."),
  told: z.array(toldSchema).optional().describe("What people were last told, where that no longer holds."),
  origin: z.object({ path: z.string(), run: z.string() }).optional().describe("The pipeline's run that made it."),
  asIssued: z.string().optional().describe("The decisions again, for an edit to be compared with. Leave it as it is."),
});

export type Heritage = z.infer<typeof heritageSchema>;

const periodPlanSchema = z.object({
  days: z.array(
    z.object({
      date: z.string(),
      schedule: planSchema.extend({ unassigned: z.array(z.object({ visit: z.string() })).optional() }),
    }),
  ),
});

function parsed<Value>(schema: z.ZodType<Value>, stated: unknown): Value {
  const { data, error } = schema.safeParse(stated);
  if (!error) return data;
  throw new InputError(error.issues.map(({ path, message }) => ({ path: formatPath(path), message })));
}

/** The decisions in a schedule, whether or not they fit any day. Throws an InputError if their shape is wrong. */
export function parsePlan(schedule: unknown): Plan {
  return parsed(planSchema, schedule);
}

/** The same for a period's result. */
export function parsePeriodPlan(result: unknown): PeriodPlan {
  return parsed(periodPlanSchema, result);
}
