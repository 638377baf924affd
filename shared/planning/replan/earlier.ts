import * as z from "zod";
import { InputError } from "../../model/errors.ts";
import { calendarKeysSchema, planSchema } from "../../model/parse-plan.ts";
import { breakFields, breaksOf, type Plan } from "../../model/plan.ts";
import { formatPath } from "../../model/validate/findings.ts";

const earlierSchema = planSchema.extend({
  shifts: z.array(
    planSchema.shape.shifts.element.extend({ drives: z.array(z.object({ start: z.number() })).optional() }),
  ),
  version: z.unknown().optional(),
  calendarKeys: calendarKeysSchema,
  date: z.string().optional(),
  unassigned: z.array(z.object({ visit: z.string() })).optional(),
  replan: z.object({ absent: z.array(z.string()) }).optional(),
});

/** What re-planning reads of the earlier schedule. Its ids need not be in the changed day. */
export type Earlier = z.infer<typeof earlierSchema>;
export type EarlierShift = Earlier["shifts"][number];

export interface Placement {
  nurse: string;
  start: number;
}

/** Worked shifts only, each nurse's in the order of the day. */
export function parseEarlier(schedule: unknown): Earlier {
  const { data, error } = earlierSchema.safeParse(schedule);
  if (error) {
    throw new InputError(
      error.issues.map(({ path, message }) => ({ path: formatPath(["schedule", ...path]), message })),
    );
  }
  const shifts = data.shifts
    .filter(({ visits }) => visits.length > 0)
    .map((shift) => ({ ...shift, ...breakFields(breaksOf(shift).toSorted((a, b) => a.start - b.start)) }))
    .sort((a, b) => a.shift - b.shift);
  return { ...data, shifts };
}

/** Who makes each visit and when, by visit id. */
export function placementsOf({
  shifts,
}: {
  shifts: Pick<Plan["shifts"][number], "nurse" | "visits">[];
}): Map<string, Placement> {
  return new Map(shifts.flatMap(({ nurse, visits }) => visits.map(({ visit, start }) => [visit, { nurse, start }])));
}
