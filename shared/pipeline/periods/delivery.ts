import type { RoadMap } from "../../maps/road-map.ts";
import { type PeriodResult, type PlannedDay, periodWithReading } from "../../model/period-result.ts";
import type { Revision } from "../../model/revision.ts";
import type { OutputFile } from "../../report/output-file.ts";
import { dayFilesMaker, PLAN_FILE, periodFiles, planFile } from "../../report/period/files.ts";
import { eventFor, mainFiles, type PipelineEvent, type Run, statusOf } from "../event.ts";
import { dayRun, runFolder } from "../keys.ts";
import { jsonFile, type Store } from "../store.ts";
import { periodSummaryOf, summaryOf } from "../summary.ts";
import { type PeriodWork, planKey } from "./work.ts";

export function storedPlan(store: Store, run: Run): Promise<PeriodResult | undefined> {
  return store.read<PeriodResult>(planKey(run));
}

/** The first plan.json to be stored is the run's, and every other file is made from it. So files never mix. */
export async function firstPlan(
  store: Store,
  run: Run,
  work: PeriodWork,
  planned: PeriodResult,
): Promise<PeriodResult> {
  const result = periodWithReading(planned, work.reading);
  const isFirst = await store.putIfUnchanged({ ...planFile(result), path: planKey(run) });
  return isFirst ? result : ((await storedPlan(store, run)) ?? firstPlan(store, run, work, planned));
}

/** A day's folder is that of an ordinary run, which nobody is told of. So an edit, a re-plan or a history can start from it. */
async function deliverDay(
  store: Store,
  run: Run,
  { date, day, schedule }: PlannedDay,
  filesOf: (day: PlannedDay) => Promise<OutputFile[]>,
  revision: PipelineEvent["revision"],
): Promise<void> {
  const origin = dayRun(run, date);
  const files = await filesOf({ date, day, schedule: { ...schedule, origin } });
  const summary = summaryOf(day, schedule, []);
  const event = eventFor({ ...run, ...origin }, statusOf(summary));
  await store.putFiles(event.folder, files);
  await store.put(jsonFile(event.resultKey, { ...event, files: mainFiles(event.folder, files), summary, revision }));
}

/** Writes all files of a stored plan, and returns the run's outcome. */
export async function deliverPlan(
  store: Store,
  run: Run,
  {
    period,
    warnings,
    effects,
    revision,
  }: Pick<PeriodWork, "period" | "warnings"> & Pick<Revision, "effects"> & Pick<PipelineEvent, "revision">,
  result: PeriodResult,
  map?: RoadMap,
): Promise<PipelineEvent> {
  const filesOf = dayFilesMaker(period, result, map);
  for (const day of result.days) await deliverDay(store, run, day, filesOf, revision);
  const [folder, files] = [runFolder(run), await periodFiles(period, result, warnings, effects)];
  await store.putFiles(folder, files);
  const summary = periodSummaryOf(period, result, warnings);
  return {
    ...eventFor(run, statusOf(summary), "period"),
    files: mainFiles(folder, [{ path: PLAN_FILE }, ...files]),
    summary,
  };
}
