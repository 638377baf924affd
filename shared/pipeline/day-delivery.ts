import { withGainedFields } from "../checker/build-schedule.ts";
import { asSolved } from "../model/history.ts";
import { withCurrentIds } from "../model/row-ids.ts";
import type { Schedule } from "../model/schedule.ts";
import { scheduleFiles } from "../report/files.ts";
import { eventFor, mainFiles, type PipelineEvent, statusOf } from "./event.ts";
import { historyWarnings } from "./history.ts";
import { type Delivery, type Job, whileCurrent } from "./job.ts";
import { dayKey, publishedKey, runFolder, scheduleKey } from "./keys.ts";
import type { Edit } from "./publishing.ts";
import type { ReadUpload } from "./reading.ts";
import { solveWithCheckpoints } from "./solving.ts";
import { mapToDraw } from "./stack-map.ts";
import { jsonFile } from "./store.ts";
import { summaryOf } from "./summary.ts";

/** An uploaded day, or an edited schedule with the day that it is for. */
export type Reading = ReadUpload & Partial<Edit>;

function storedSchedule({ store, run }: Job): Promise<Schedule | undefined> {
  return store.read<Schedule>(scheduleKey(run));
}

/** The first schedule.json to be stored is the run's, and every other file is made from it. So files never mix. */
async function deliver(job: Job, reading: Reading, given: Schedule, isStored: boolean): Promise<PipelineEvent> {
  const { store, run } = job;
  const { day, warnings, origin: edited } = reading;
  const origin = edited ?? { path: run.path, run: run.run };
  const schedule = { ...withGainedFields(day, withCurrentIds(day, given)), reading: reading.reading, origin };
  const folder = runFolder(run);
  const files = await scheduleFiles(day, schedule, warnings, await mapToDraw(schedule.reading));
  const [first] = files.filter(({ path }) => folder + path === scheduleKey(run));
  if (!isStored && !(await store.putIfUnchanged({ ...first, path: scheduleKey(run) }))) {
    const rival = await storedSchedule(job);
    return deliver(job, reading, rival ?? schedule, rival !== undefined);
  }
  await store.putFiles(
    folder,
    files.filter((file) => file !== first),
  );
  const studies = Object.entries(day.studies ?? {}).flatMap(([name, wanted]) => (wanted ? [name] : []));
  if (studies.length > 0) await store.put(jsonFile(dayKey(run), asSolved(day, schedule)));
  const summary = summaryOf(day, schedule, warnings);
  const event = {
    ...eventFor(run, statusOf(summary)),
    files: mainFiles(folder, files),
    summary,
    edited,
    studies: studies.length > 0 ? studies : undefined,
  };
  if (edited) await store.put(jsonFile(publishedKey(edited), event));
  return event;
}

export async function dayDelivery(job: Job, reading: Reading, isCurrent: () => Promise<boolean>): Promise<Delivery> {
  const stored = await storedSchedule(job);
  const schedule =
    stored ??
    (await (reading.publish?.() ??
      whileCurrent(job, isCurrent, (solving) => solveWithCheckpoints(solving, reading.day))));
  const warnings = [...reading.warnings, ...(await historyWarnings(job.store, job.run))];
  return () => deliver(job, { ...reading, warnings }, schedule, stored !== undefined);
}
