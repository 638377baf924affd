import type { PeriodResult } from "../model/period-result.ts";
import type { Schedule } from "../model/schedule.ts";
import type { PipelineEvent } from "./event.ts";
import { folderOf, isLaterRun, latestKey, PREFIXES, pathFolder, publishedKey, type RunRef, resultKey } from "./keys.ts";
import type { Store } from "./store.ts";

/** `failed` is the one outcome that can change, when its message is redriven. */
export function isFinal(event: PipelineEvent | undefined): event is PipelineEvent {
  return event !== undefined && event.status !== "failed";
}

/** Whether the outcome has a schedule for the date, be it a day's or a period's. */
export function covers({ summary }: PipelineEvent, date: string): boolean {
  return summary !== undefined && summary.date <= date && date <= (summary.until ?? summary.date);
}

/** Stores the run's outcome unless it has one, and returns the one that stands. */
export function recordResult(store: Store, event: PipelineEvent): Promise<PipelineEvent> {
  return store.update<PipelineEvent>(event.resultKey, (current) => (isFinal(current) ? current : event));
}

export function latestOf(store: Store, { path }: Pick<RunRef, "path">): Promise<PipelineEvent | undefined> {
  return store.read<PipelineEvent>(latestKey(path));
}

/** Moves latest.json forward to this outcome. False when there is a later upload. */
export async function advanceLatest(store: Store, event: PipelineEvent): Promise<boolean> {
  if (event.status === "superseded") return false;
  const latest = await store.update<PipelineEvent>(latestKey(event.path), (current) => {
    if (!current || isLaterRun(event.run, current.run)) return event;
    return current.run === event.run && current.status === "failed" ? event : current;
  });
  return latest.run === event.run;
}

/** The paths that have results in the same folder as this one. */
export async function pathsBeside(store: Store, path: string): Promise<string[]> {
  const folders = await store.list(PREFIXES.results + folderOf(path), "/");
  return folders.filter((key) => key.endsWith("/")).map((key) => key.slice(PREFIXES.results.length, -1));
}

/** The runs of a path's uploads, the newest first. */
export async function runsOf(store: Store, path: string): Promise<string[]> {
  const folder = pathFolder(path);
  return (await store.list(folder, "/"))
    .flatMap((key) => /^([0-9A-F]{18,})\/$/.exec(key.slice(folder.length))?.[1] ?? [])
    .sort((run, other) => (isLaterRun(run, other) ? -1 : 1));
}

/** The newest outcome of the path, up to `latest`, that has a schedule; failing that, `latest` itself. */
export async function lastWithSchedule(store: Store, latest: PipelineEvent): Promise<PipelineEvent> {
  if (latest.summary) return latest;
  for (const run of (await runsOf(store, latest.path)).filter((other) => isLaterRun(latest.run, other))) {
    const result = await store.read<PipelineEvent>(resultKey({ path: latest.path, run }));
    if (result?.summary) return result;
  }
  return latest;
}

/** The outcome that the nurses have from a run: its own, or its last revision. */
export async function withEdits(store: Store, result: PipelineEvent): Promise<PipelineEvent> {
  if (result.edited || result.type !== "day") return result;
  return (await store.read<PipelineEvent>(publishedKey(result))) ?? result;
}

export async function planResultOf(
  store: Store,
  { files }: PipelineEvent,
): Promise<Schedule | PeriodResult | undefined> {
  const key = files["schedule.json"] ?? files["plan.json"];
  return key ? await store.read<Schedule | PeriodResult>(key) : undefined;
}

export async function scheduleOf(store: Store, { files }: PipelineEvent): Promise<Schedule | undefined> {
  const key = files["schedule.json"];
  return key ? await store.read<Schedule>(key) : undefined;
}
