import * as z from "zod";
import { Past } from "../checker/past.ts";
import type { Day } from "../model/day.ts";
import { InputError } from "../model/errors.ts";
import { unpackIssued } from "../model/issued.ts";
import { heritageSchema, planSchema } from "../model/parse-plan.ts";
import { breakFields, breaksOf, withAttempts } from "../model/plan.ts";
import { withCurrentIds } from "../model/row-ids.ts";
import { formatPath } from "../model/validate/findings.ts";

const shiftSchema = planSchema.shape.shifts.element;

const earlierSchema = heritageSchema.extend({
  shifts: z.array(
    shiftSchema.extend({
      attempts: shiftSchema.shape.visits.optional(),
      drives: z.array(z.object({ start: z.number() })).optional(),
    }),
  ),
  version: z.unknown().optional(),
  date: z.string().optional(),
  unassigned: z.array(z.object({ visit: z.string() })).optional(),
  edit: z.object({ takenOut: z.array(z.string()) }).optional(),
  replan: z.object({ absent: z.array(z.string()) }).optional(),
});

/** What is read of a schedule that another is to replace. Its ids need not be in the changed day. */
export type Earlier = z.infer<typeof earlierSchema>;
export type EarlierShift = Earlier["shifts"][number];

/** A re-plan of an earlier release states no facts. */
export function absentIn({ facts, replan }: Earlier): string[] {
  return (facts ?? replan)?.absent ?? [];
}

/** Worked shifts only, each nurse's in the order of the day. */
export function parseEarlier(day: Day, schedule: unknown): Earlier {
  const { data, error } = earlierSchema.safeParse(withCurrentIds(day, schedule));
  if (error) {
    throw new InputError(
      error.issues.map(({ path, message }) => ({ path: formatPath(["schedule", ...path]), message })),
    );
  }
  const past = new Past(data.facts);
  const shifts = data.shifts
    // On a day under way a shift may have been worked for an attempt alone.
    .filter(({ visits, start }) => visits.length > 0 || start <= past.now)
    .map((shift) => ({
      ...shift,
      ...past.apart(withAttempts(shift.visits, shift.attempts)),
      ...breakFields(breaksOf(shift).toSorted((a, b) => a.start - b.start)),
    }))
    .sort((a, b) => a.shift - b.shift);
  // A workbook does not list what it leaves out.
  return { ...data, shifts, unassigned: data.unassigned ?? unpackIssued(data.asIssued)?.unassigned };
}
