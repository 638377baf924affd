import { datesOf, daysAfter } from "../model/dates.ts";
import type { Day } from "../model/day.ts";
import { type EarlierRun, historyOf, runsIn } from "../model/earlier-runs.ts";
import { type History, NO_HISTORY } from "../model/history.ts";
import type { PipelineEvent, Run } from "./event.ts";
import { dayRun, PREFIXES, publishedKey, resultKey, workKey } from "./keys.ts";
import { latestOf, runsOf, scheduleOf } from "./results.ts";
import { optionalSetting } from "./settings.ts";
import { inBatches, type Store, type Stored } from "./store.ts";

/** A carer who has not come for longer is a new face again. */
const HISTORY_DAYS = 28;
/** So many uploads in a row may have a slip in their date, and not hide those before them. */
const MOST_MISDATED = 3;

type Outcome = Stored<PipelineEvent>;

function folderOf(key: string): string {
  return key.slice(0, key.lastIndexOf("/") + 1);
}

function lastDateOf({ summary }: PipelineEvent): string | undefined {
  return summary?.until ?? summary?.date;
}

/** The run's outcome for each of the wanted dates that it has: its own, or the last edit of that which was published. */
async function outcomesOf(store: Store, run: Outcome, wanted: string[]): Promise<[string, Outcome][]> {
  const { summary, type } = run.value;
  const dates = summary ? datesOf({ date: summary.date, until: summary.until ?? summary.date }) : [];
  const outcomes: [string, Outcome][] = [];
  for (const date of dates.filter((each) => wanted.includes(each))) {
    const ref = type === "period" ? dayRun(run.value, date) : run.value;
    const own =
      (await store.getJson<PipelineEvent>(publishedKey(ref))) ?? (await store.getJson<PipelineEvent>(resultKey(ref)));
    if (own) outcomes.push([date, own]);
  }
  return outcomes;
}

/** For each wanted date, the outcome of the path's last upload for it. It looks back until it has met several in a row that are too old. */
async function outcomesAt(store: Store, path: string, inbox: string, wanted: string[]): Promise<[string, Outcome][]> {
  const isTooOld = (event: PipelineEvent): boolean => (lastDateOf(event) ?? wanted[0]) < wanted[0];
  const latest = await latestOf(store, { path });
  // A folder inside the inbox's has no latest.json, or if a file has its name, one of another folder's.
  if (!latest || folderOf(latest.upload.key) !== inbox) return [];
  const found = new Map<string, Outcome>();
  let tooOld = 0;
  for (const run of await runsOf(store, path)) {
    const result = await store.getJson<PipelineEvent>(resultKey({ path, run }));
    if (!result || result.value.edited) continue;
    tooOld = isTooOld(result.value) ? tooOld + 1 : 0;
    if (tooOld > MOST_MISDATED) break;
    const open = wanted.filter((date) => !found.has(date));
    for (const [date, outcome] of await outcomesOf(store, result, open)) found.set(date, outcome);
  }
  return [...found];
}

async function earlierRuns(store: Store, { path, upload }: Run, date: string): Promise<EarlierRun[]> {
  const wanted = datesOf({ date: daysAfter(date, -HISTORY_DAYS), until: daysAfter(date, -1) });
  const folders = await store.list(PREFIXES.results + folderOf(path), "/");
  const paths = folders.filter((key) => key.endsWith("/")).map((key) => key.slice(PREFIXES.results.length, -1));
  const outcomes = (await inBatches(paths, (each) => outcomesAt(store, each, folderOf(upload.key), wanted))).flat();
  const lastByDate = new Map(outcomes.sort(([, a], [, b]) => a.written - b.written));
  const schedules = await inBatches([...lastByDate.values()], ({ value }) => scheduleOf(store, value));
  return schedules.flatMap((schedule) => (schedule ? runsIn(schedule) : []));
}

/** What the earlier results of an upload's own inbox folder mean for it. The first attempt's finding holds for every retry. */
export async function historyFor(store: Store, run: Run, day: Day): Promise<History> {
  if (!optionalSetting("history")) return NO_HISTORY;
  const key = workKey(run, "history.json");
  const stored = await store.getJson<History>(key);
  if (stored) return stored.value;
  const found = historyOf(day, await earlierRuns(store, run, day.date));
  return store.update<History>(key, (first) => first ?? found);
}
