import type { Location } from "../../model/location.ts";
import type { PipelineEvent, Run } from "../event.ts";
import {
  folderOf,
  isLaterRun,
  isUploadRun,
  isUsableKey,
  latestKey,
  PREFIXES,
  pathOf,
  type RunRef,
  resultKey,
  runOf,
  wholeRun,
} from "../keys.ts";
import { refused } from "../problem-sentences.ts";
import { covers, lastWithSchedule, pathsBeside, runsOf } from "../results.ts";
import { inBatches, type Store, type Stored } from "../store.ts";

/** How far back the uploads under one name are searched for a plan. */
const MOST_RUNS_SEARCHED = 50;

/** A run is named as an email names it, by its folder, by its id alone, or by a file whose last schedule is meant. */
function placesToLook(name: string, own: RunRef): string[] {
  const bare = name
    .trim()
    .replace(/^s3:\/\/[^/]+\//, "")
    .replace(/\/((schedule|plan|result|latest)\.json)?$/, "");
  const paths = bare.startsWith(PREFIXES.results) ? [bare.slice(PREFIXES.results.length), bare] : [bare];
  return [
    resultKey({ path: own.path, run: runOf(bare) }),
    ...paths.flatMap((path) => [`${PREFIXES.results}${path}/result.json`, latestKey(pathOf(path))]),
  ].filter(isUsableKey);
}

/** A rejected or failed upload leaves the nurses with the schedule before it. */
async function resultAt(store: Store, key: string): Promise<PipelineEvent | undefined> {
  const result = await store.read<PipelineEvent>(key);
  return result && key === latestKey(result.path) ? lastWithSchedule(store, result) : result;
}

export async function outcomeNamed(store: Store, own: RunRef, name: string): Promise<PipelineEvent | undefined> {
  return (await Promise.all(placesToLook(name, own).map((key) => resultAt(store, key)))).find(Boolean);
}

/** The outcome that a file names must have a schedule or a plan. */
export function requirePlanned(named: PipelineEvent | undefined, at: Location): PipelineEvent {
  if (!named?.summary) throw refused(named ? "run-without-schedule" : "run-unknown", at);
  return named;
}

/** A plan goes by the run that first made it. */
function planRefOf(result: PipelineEvent): RunRef {
  const { path, run } = result.revision?.plan ?? result.edited ?? result;
  return { path, run: wholeRun(run) };
}

/** The first outcome of the plan that this one belongs to. */
export async function planOf(store: Store, result: PipelineEvent, at?: Location): Promise<PipelineEvent> {
  const plan = await store.read<PipelineEvent>(resultKey(planRefOf(result)));
  if (!plan?.summary) throw refused("run-unknown", at);
  return plan;
}

/** Whether the plan's file has been uploaded again, and planned afresh for that date. */
export async function isPlannedAgain(store: Store, plan: PipelineEvent, date: string): Promise<boolean> {
  if (!isUploadRun(plan.run)) return false;
  const later = (await runsOf(store, plan.path)).filter((run) => isLaterRun(run, plan.run));
  const results = await inBatches(later, (run) => store.read<PipelineEvent>(resultKey({ path: plan.path, run })));
  return results.some((result) => result && covers(result, date) && planRefOf(result).run === result.run);
}

/** The outcome with a schedule that was stored last for the upload's folder of the inbox, of those that have `date`. */
export async function latestIn(store: Store, own: Run, date?: string): Promise<PipelineEvent | undefined> {
  async function latestAt(path: string): Promise<Stored<PipelineEvent>[]> {
    for (const run of (await runsOf(store, path)).slice(0, MOST_RUNS_SEARCHED)) {
      const found = await store.getJson<PipelineEvent>(resultKey({ path, run }));
      if (!found?.value.summary || folderOf(found.value.upload.key) !== folderOf(own.upload.key)) continue;
      if (date === undefined || covers(found.value, date)) return [found];
    }
    return [];
  }
  const found = (await inBatches(await pathsBeside(store, own.path), latestAt)).flat();
  return found.sort((a, b) => b.written - a.written || (isLaterRun(a.value.run, b.value.run) ? -1 : 1))[0]?.value;
}
