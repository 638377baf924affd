import * as z from "zod";
import { assertOptions, optionsSchema, type SolveOptions } from "./library.ts";
import { inZoneOf, readingOf, withReading, zoneWarnings } from "./library-record.ts";
import type { Day } from "./model/day.ts";
import { withContractsOf } from "./model/earlier-contracts.ts";
import { type DayFile, parseDay } from "./model/parse-day.ts";
import { parsePlan } from "./model/parse-plan.ts";
import type { Plan } from "./model/plan.ts";
import { eachWithReading } from "./model/reading-record.ts";
import {
  type PublishedSchedule,
  type PublishOptions as PublishSettings,
  publish as publishEdit,
} from "./planning/publish.ts";
import type { ReplannedSchedule, ReplanOptions as ReplanSettings } from "./planning/replan/replan.ts";
import type { StudyOptions } from "./planning/run-scenarios.ts";
import type { StaffingOptions as StaffingSettings } from "./planning/staffing/staffing.ts";
import type { StaffingStudy } from "./planning/staffing/staffing-study.ts";
import type { TradeoffStudy } from "./planning/tradeoffs/tradeoff-study.ts";

type Warnings = Pick<SolveOptions, "onWarning">;

export interface StaffingOptions extends StaffingSettings, Warnings {}
export interface TradeoffOptions extends StudyOptions, Warnings {}
export interface ReplanOptions extends Omit<ReplanSettings, "wishes">, Warnings {}
export interface PublishOptions extends PublishSettings, Warnings {}

const sharedSchema = optionsSchema.omit({ method: true, teamSize: true, date: true, history: true });
const studySchema = sharedSchema.omit({ iterations: true, start: true, changeWeight: true });
const staffingSchema = studySchema.extend({ nurses: z.tuple([z.number(), z.number()]).optional() });
const time = z.union([z.number(), z.string()]);
const replanSchema = sharedSchema.extend({
  now: time,
  absent: z.array(z.string()).optional(),
  back: z.array(z.string()).optional(),
  actual: z
    .array(
      z.union([
        z.string(),
        z.strictObject({ visit: z.string(), start: time, end: time.optional(), nurse: z.string().optional() }),
      ]),
    )
    .optional(),
  late: z.array(z.union([z.string(), z.strictObject({ nurse: z.string(), minutes: z.number() })])).optional(),
  missed: z.array(z.string()).optional(),
  cancel: z.array(z.string()).optional(),
  changeWeight: z.number().optional(),
});
const publishSchema = optionsSchema
  .pick({ onWarning: true })
  .extend({ force: z.boolean().optional(), since: z.unknown().optional() });

function accept(day: DayFile | Day, options: Warnings, schema: z.ZodType, earlier?: unknown): Day {
  assertOptions(options, schema);
  const parsed = parseDay(inZoneOf(earlier, day));
  for (const warning of [...zoneWarnings(earlier, day, parsed.day), ...parsed.warnings]) options.onWarning?.(warning);
  return withContractsOf(earlier, parsed.day);
}

/** The best team of each size, the smallest that makes every visit, and a recommended size. */
export async function staffing(day: DayFile | Day, options: StaffingOptions = {}): Promise<StaffingStudy> {
  const accepted = accept(day, options, staffingSchema);
  const { studyStaffing } = await import("./planning/staffing/staffing.ts");
  const study = await studyStaffing(accepted, options);
  return { ...study, rows: eachWithReading(study.rows, readingOf(day)) };
}

/** A handful of schedules, none of which is better than another for the agency, patients and nurses alike. */
export async function tradeoffs(day: DayFile | Day, options: TradeoffOptions = {}): Promise<TradeoffStudy> {
  const accepted = accept(day, options, studySchema);
  const { studyTradeoffs } = await import("./planning/tradeoffs/tradeoffs.ts");
  const study = await studyTradeoffs(accepted, options);
  return { ...study, points: eachWithReading(study.points, readingOf(day)) };
}

/**
 * A schedule for the whole of the changed `day` that keeps what `earlier` had started by `now`. Rejects with an
 * InputError for reports that cannot be understood or be true, and if the day has lost what has started.
 */
export async function replan(day: DayFile | Day, earlier: Plan, options: ReplanOptions): Promise<ReplannedSchedule> {
  const accepted = accept(day, options, replanSchema, earlier);
  const replanning = await import("./planning/replan/replan.ts");
  const start = options.start && parsePlan(options.start);
  return withReading(await replanning.replan(accepted, earlier, { ...options, start }), day, earlier);
}

/**
 * A whole schedule from the decisions of an edited one, with who must be told what. Throws a FaultyScheduleError if it
 * breaks a rule, unless `force` is set.
 */
export function publish(day: DayFile | Day, edited: unknown, options: PublishOptions = {}): PublishedSchedule {
  return withReading(publishEdit(accept(day, options, publishSchema, edited), edited, options), day, edited);
}
