import * as z from "zod";
import { InputError } from "./errors.ts";
import type { Plan } from "./plan.ts";
import { formatPath } from "./validate/findings.ts";

const period = { start: z.number(), end: z.number() };

export const planSchema = z.object({
  shifts: z.array(
    z.object({
      nurse: z.string(),
      shift: z.int().nonnegative(),
      ...period,
      break: z.object(period).nullable().default(null),
      breaks: z.array(z.object(period)).optional(),
      visits: z.array(z.object({ visit: z.string(), patient: z.string().optional(), ...period })),
    }),
  ),
});

export const calendarKeysSchema = z.record(z.string(), z.string()).optional();

/** The decisions in a schedule, whether or not they fit any day. Throws an InputError if their shape is wrong. */
export function parsePlan(schedule: unknown): Plan {
  const { data, error } = planSchema.safeParse(schedule);
  if (data) return data;
  throw new InputError(error.issues.map(({ path, message }) => ({ path: formatPath(path) || "schedule", message })));
}
