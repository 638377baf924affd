import * as z from "zod";
import { datesOf, daysAfter } from "../model/dates.ts";
import type { Day } from "../model/day.ts";
import { type EarlierRun, historyOf, runsIn, skippedRun } from "../model/earlier-runs.ts";
import type { InputProblem } from "../model/errors.ts";
import { type History, NO_HISTORY } from "../model/history.ts";
import type { Run } from "./event.ts";
import { dayRun, folderOf, latestKey, publishedKey, type RunRef, resultKey, workKey } from "./keys.ts";
import { pathsBeside, runsOf } from "./results.ts";
import { optionalSetting } from "./settings.ts";
import { inBatches, type Store, type Stored } from "./store.ts";

/** A carer who has not come for longer is a new face again. */
const HISTORY_DAYS = 28;
/** So many uploads in a row may have a slip in their date, and not hide those before them. */
const MOST_MISDATED = 3;

const FINDING_FILE = "history.json";

/** What is needed of a run's event. */
const outcomeSchema = z.object({
  type: z.string(),
  upload: z.object({ key: z.string() }),
  files: z.record(z.string(), z.string()),
  summary: z.object({ date: z.iso.date(), until: z.iso.date().optional() }).optional(),
  edited: z.unknown().optional(),
  revision: z.object({ plan: z.object({ path: z.string() }) }).optional(),
});

type Outcome = z.infer<typeof outcomeSchema>;
type Dated = [date: string, outcome: Stored<Outcome>][];
type Finding = History & { warnings?: InputProblem[] };

function lastDateOf({ summary }: Outcome): string | undefined {
  return summary?.until ?? summary?.date;
}

/** Reads earlier results, and notes those that are damaged. Trouble with the bucket itself is thrown, to be retried. */
class Archive {
  readonly store: Store;
  readonly skipped = new Map<string, InputProblem>();

  constructor(store: Store) {
    this.store = store;
  }

  outcome(key: string): Promise<Stored<Outcome> | undefined> {
    return this.read(key, (json) => outcomeSchema.parse(json));
  }

  async runs({ files }: Outcome): Promise<EarlierRun[]> {
    const key = files["schedule.json"];
    const found = key ? await this.read(key, runsIn) : undefined;
    if (key && !found && !this.skipped.has(key)) this.skipped.set(key, skippedRun(key, "This earlier result is gone."));
    return found?.value ?? [];
  }

  private async read<Value>(key: string, parse: (json: unknown) => Value): Promise<Stored<Value> | undefined> {
    const found = await this.store.getBytes(key);
    try {
      return found && { ...found, value: parse(JSON.parse(new TextDecoder().decode(found.value))) };
    } catch {
      this.skipped.set(key, skippedRun(key, "This earlier result is damaged."));
      return undefined;
    }
  }
}

/** The run's outcome for each of the wanted dates that it has: its own, or its last revision. */
async function outcomesOf(archive: Archive, run: RunRef, { summary, type }: Outcome, wanted: string[]): Promise<Dated> {
  const outcomes: Dated = [];
  for (const date of wanted.filter(
    (each) => summary && summary.date <= each && each <= (summary.until ?? summary.date),
  )) {
    const ref = type === "period" ? dayRun(run, date) : run;
    const own = (await archive.outcome(publishedKey(ref))) ?? (await archive.outcome(resultKey(ref)));
    if (own) outcomes.push([date, own]);
  }
  return outcomes;
}

/** For each wanted date, the outcome of the path's last upload for it. It looks back until it has met several in a row that are too old. */
async function outcomesAt(archive: Archive, path: string, inbox: string, wanted: string[]): Promise<Dated> {
  const isTooOld = (event: Outcome): boolean => (lastDateOf(event) ?? wanted[0]) < wanted[0];
  // A folder inside the inbox's has no latest.json, or if a file has its name, holds another folder's runs.
  if (!(await archive.store.head(latestKey(path)))) return [];
  const found = new Map<string, Stored<Outcome>>();
  let tooOld = 0;
  for (const run of await runsOf(archive.store, path)) {
    const result = (await archive.outcome(resultKey({ path, run })))?.value;
    // A revision counts through its plan, unless that lies in another folder.
    if (!result || result.edited || (result.revision && folderOf(result.revision.plan.path) === folderOf(path)))
      continue;
    tooOld = isTooOld(result) ? tooOld + 1 : 0;
    if (tooOld > MOST_MISDATED || folderOf(result.upload.key) !== inbox) break;
    const open = wanted.filter((date) => !found.has(date));
    for (const [date, outcome] of await outcomesOf(archive, { path, run }, result, open)) found.set(date, outcome);
  }
  return [...found];
}

async function earlierRuns(archive: Archive, { path, upload }: Run, date: string): Promise<EarlierRun[]> {
  const wanted = datesOf({ date: daysAfter(date, -HISTORY_DAYS), until: daysAfter(date, -1) });
  const paths = await pathsBeside(archive.store, path);
  const outcomes = (await inBatches(paths, (each) => outcomesAt(archive, each, folderOf(upload.key), wanted))).flat();
  const lastByDate = new Map(outcomes.sort(([, a], [, b]) => a.written - b.written));
  return (await inBatches([...lastByDate.values()], ({ value }) => archive.runs(value))).flat();
}

async function findingFor(store: Store, run: Run, day: Day): Promise<Finding> {
  const key = workKey(run, FINDING_FILE);
  const stored = await store.read<Finding>(key);
  if (stored) return stored;
  const archive = new Archive(store);
  const history = historyOf(day, await earlierRuns(archive, run, day.date));
  return store.update<Finding>(key, (first) => first ?? { ...history, warnings: [...archive.skipped.values()] });
}

/** What the earlier results of an upload's own inbox folder mean for it. The first attempt's finding holds for every retry. */
export async function historyFor(store: Store, run: Run, day: Day): Promise<History> {
  if (!optionalSetting("history")) return NO_HISTORY;
  const { warnings: _, ...history } = await findingFor(store, run, day);
  return history;
}

/** The earlier results that `historyFor` had to skip, for the run's report. */
export async function historyWarnings(store: Store, run: Run): Promise<InputProblem[]> {
  if (!optionalSetting("history")) return [];
  return (await store.read<Finding>(workKey(run, FINDING_FILE)))?.warnings ?? [];
}
