import { withGainedFields } from "../checker/build-schedule.ts";
import type { Day } from "../model/day.ts";
import { asSolved } from "../model/history.ts";
import { withCurrentIds } from "../model/row-ids.ts";
import type { Schedule } from "../model/schedule.ts";
import { scheduleFiles } from "../report/files.ts";
import { eventFor, mainFiles, type PipelineEvent, statusOf } from "./event.ts";
import { historyWarnings } from "./history.ts";
import { type Delivery, type Job, whileCurrent } from "./job.ts";
import { dayKey, type RunRef, runFolder, scheduleKey } from "./keys.ts";
import type { ReadUpload } from "./reading.ts";
import { solveWithCheckpoints } from "./solving.ts";
import { mapToDraw } from "./stack-map.ts";
import { jsonFile } from "./store.ts";
import { summaryOf } from "./summary.ts";

function storedSchedule({ store, run }: Job): Promise<Schedule | undefined> {
  return store.read<Schedule>(scheduleKey(run));
}

/** Stores the day for the studies that it asks for, and names them. */
export async function keepForStudies({ store, run }: Job, day: Day, schedule: Schedule): Promise<string[] | undefined> {
  const studies = Object.entries(day.studies ?? {}).flatMap(([name, wanted]) => (wanted ? [name] : []));
  if (studies.length === 0) return undefined;
  await store.put(jsonFile(dayKey(run), asSolved(day, schedule)));
  return studies;
}

/** The first schedule.json to be stored is the run's, and every other file is made from it. So files never mix. */
export async function deliverSchedule(
  job: Job,
  reading: Pick<ReadUpload, "day" | "warnings"> & Partial<ReadUpload>,
  given: Schedule,
  origin: RunRef = { path: job.run.path, run: job.run.run },
  isStored = false,
): Promise<PipelineEvent> {
  const { store, run } = job;
  const { day, warnings } = reading;
  const schedule = { ...withGainedFields(day, withCurrentIds(day, given)), reading: reading.reading, origin };
  const folder = runFolder(run);
  const files = await scheduleFiles(day, schedule, warnings, await mapToDraw(schedule.reading));
  const [first] = files.filter(({ path }) => folder + path === scheduleKey(run));
  if (!isStored && !(await store.putIfUnchanged({ ...first, path: scheduleKey(run) }))) {
    const rival = await storedSchedule(job);
    return deliverSchedule(job, reading, rival ?? schedule, origin, rival !== undefined);
  }
  await store.putFiles(
    folder,
    files.filter((file) => file !== first),
  );
  const studies = await keepForStudies(job, day, schedule);
  const summary = summaryOf(day, schedule, warnings);
  return { ...eventFor(run, statusOf(summary)), files: mainFiles(folder, files), summary, studies };
}

export async function dayDelivery(job: Job, reading: ReadUpload, isCurrent: () => Promise<boolean>): Promise<Delivery> {
  const stored = await storedSchedule(job);
  const schedule =
    stored ?? (await whileCurrent(job, isCurrent, (solving) => solveWithCheckpoints(solving, reading.day)));
  const warnings = [...reading.warnings, ...(await historyWarnings(job.store, job.run))];
  return () => deliverSchedule(job, { ...reading, warnings }, schedule, undefined, stored !== undefined);
}
