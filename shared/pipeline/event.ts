import * as z from "zod";
import { digest, type RunRef, resultKey, runFolder } from "./keys.ts";

const uploadSchema = z.object({
  key: z.string(),
  versionId: z.string().optional().describe("Absent in a bucket without versioning."),
  eTag: z.string().describe("Without quotes."),
  size: z.number().describe("Bytes."),
});

const summarySchema = z.object({
  date: z.string().describe("Empty in a notification if it is before 2026, since it may be a birthday."),
  until: z.string().optional().describe("Of a period: its last date. Withheld as `date` is."),
  visitsMade: z.number(),
  visitsLeftOut: z.number(),
  nursesWorking: z.number(),
  travelMinutes: z.number().describe("Paid travel."),
  overtimeMinutes: z.number(),
  contractInferred: z
    .boolean()
    .optional()
    .describe("Some contracts, from which overtime counts, were read off a rota."),
  objective: z.number(),
  bound: z.number().nullable(),
  optimal: z.boolean(),
  travelEstimated: z.boolean(),
  solverFailed: z.boolean().describe("The solver failed, and this is the valid schedule that it had by then."),
  warnings: z.number().describe("How many warnings the day file drew."),
  overlaps: z.number().optional().describe("Pairs of calls on one patient that overlap, if there are any."),
  nursesToTell: z.number().optional().describe("Of a revision: nurses who are still to be told, over the whole plan."),
  patientsToTell: z.number().optional(),
  visitsDisturbed: z.number().optional().describe("Other nurses' visits that a revision has moved or handed on."),
  visitsLeftOutOnOtherDays: z.number().optional().describe("Of an edit or a re-plan of a period's day."),
  visitsMissed: z.number().optional().describe("Nobody answered. Like those cancelled, they are not left out."),
  visitsCancelled: z.number().optional(),
  faults: z.number().optional().describe("Rules that an edit was published in spite of."),
  earlyOrLateMinutes: z.number().optional().describe("Outside the patients' preferred times."),
  nursesPerPatient: z.number().optional().describe("The mean over the patients who are seen."),
  pay: z.number().optional().describe("On a day with costs."),
});

export const eventSchema = z
  .object({
    version: z.literal(1),
    id: z.string().describe("The same in every copy of this event."),
    type: z
      .enum(["day", "studies", "period"])
      .describe("An upload without a schedule or a plan is a day, whatever it held."),
    status: z.enum(["solved", "partial", "rejected", "failed", "superseded"]),
    bucket: z.string(),
    upload: uploadSchema,
    path: z.string().describe("The <path> of results/<path>/."),
    run: z.string().describe("For uploads to one key: a hexadecimal number that is larger for a later upload."),
    folder: z.string().describe("The prefix of the run's files."),
    resultKey: z.string().describe("Where the run's outcome is stored, in this same form."),
    files: z.record(z.string(), z.string()).describe("Keys of the main files, by their names inside the folder."),
    summary: summarySchema.optional().describe("Present when there is a schedule, or a period's plan."),
    edited: z
      .object({ path: z.string(), run: z.string() })
      .optional()
      .describe("Present when the upload is an edited schedule: the run that it came from."),
    revision: z
      .object({
        number: z.number().describe("From 1. Telling people keeps it."),
        step: z.number().describe("Grows by one with each upload that changes the plan. Order a plan's events by it."),
        plan: z.object({ path: z.string(), run: z.string() }).describe("The run that first made the plan."),
        folder: z.string().describe("The prefix of the whole plan's files, as this revision has them."),
      })
      .optional()
      .describe("Present when the upload has revised a plan: a file of changes, an edited schedule or a re-plan."),
    studies: z.array(z.string()).optional().describe("The studies that the day asks for."),
    problems: z
      .array(
        z.object({
          code: z.string().optional().describe("The kind of problem. Releases may add codes."),
          path: z.string(),
          message: z.string(),
        }),
      )
      .optional()
      .describe("The first problems, each as a place and its code's fixed sentence. error.json has them all in full."),
    problemCount: z.number().optional(),
  })
  .meta({ title: "homerounds event" });

export type PipelineEvent = z.infer<typeof eventSchema>;
export type Status = PipelineEvent["status"];
export type Summary = z.infer<typeof summarySchema>;
export type Upload = z.infer<typeof uploadSchema>;

/** One upload and the place of its results. Every event is one too. */
export interface Run extends RunRef {
  bucket: string;
  upload: Upload;
}

/** The event's `files`: the keys of those that lie directly in the folder. */
export function mainFiles(folder: string, files: { path: string }[]): PipelineEvent["files"] {
  return Object.fromEntries(files.filter(({ path }) => !path.includes("/")).map(({ path }) => [path, folder + path]));
}

/** An event with no files; spread it to add what the outcome has. */
export function eventFor(source: Run, status: Status, type: PipelineEvent["type"] = "day"): PipelineEvent {
  const { bucket, upload, path, run } = source;
  return {
    version: 1,
    id: digest(bucket, path, run, type, status),
    type,
    status,
    bucket,
    upload,
    path,
    run,
    folder: runFolder(source),
    resultKey: resultKey(source),
    files: {},
  };
}

export function statusOf({ visitsLeftOut }: Summary): "partial" | "solved" {
  return visitsLeftOut > 0 ? "partial" : "solved";
}
