import type { Day, ReplanRequest } from "../model/day.ts";
import { fileError } from "../model/errors.ts";
import type { Schedule } from "../model/schedule.ts";
import { fieldAt } from "../model/validate/findings.ts";
import { replan } from "../planning/replan/replan.ts";
import type { SolveOptions } from "../solver/options.ts";
import type { PipelineEvent } from "./event.ts";
import { dayRun, isUsableKey, latestKey, PREFIXES, pathOf, type RunRef, resultKey, runOf } from "./keys.ts";
import { refused } from "./problem-sentences.ts";
import { covers, lastWithSchedule, noteReplan, scheduleOf, withEdits } from "./results.ts";
import type { Store } from "./store.ts";

const RUN = fieldAt(["replan", "run"]);

/** A run is named as an email names it, by its folder, by its id alone, or by a file whose last schedule is meant. */
function placesToLook(name: string, own: RunRef): string[] {
  const bare = name
    .trim()
    .replace(/^s3:\/\/[^/]+\//, "")
    .replace(/\/((schedule|result|latest)\.json)?$/, "");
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

async function dayOfPlan(store: Store, plan: PipelineEvent, date: string): Promise<PipelineEvent | undefined> {
  if (!covers(plan, date))
    throw fileError(
      "run-of-other-date",
      `That run is for ${plan.summary?.date} to ${plan.summary?.until}, and this day is ${date}.`,
      RUN,
    );
  return resultAt(store, resultKey(dayRun(plan, date)));
}

/** The run whose schedule the nurses have, of the one that a day names. */
export async function runToReplan(store: Store, own: RunRef, date: string, name = own.path): Promise<PipelineEvent> {
  const found = await Promise.all(placesToLook(name, own).map((key) => resultAt(store, key)));
  const named = found.find(Boolean);
  const result = named?.type === "period" ? await dayOfPlan(store, named, date) : named;
  if (!result) throw refused("run-unknown", RUN);
  return withEdits(store, result);
}

/** The schedule that a day asks to be re-planned from. */
async function earlierSchedule(store: Store, own: RunRef, day: Day, name?: string): Promise<Schedule> {
  const result = await runToReplan(store, own, day.date, name);
  const schedule = await scheduleOf(store, result);
  if (!schedule) throw refused("run-without-schedule", RUN);
  if (schedule.date !== day.date)
    throw fileError("run-of-other-date", `That run is for ${schedule.date}, and this day is ${day.date}.`, RUN);
  await noteReplan(store, result.edited ?? result, own);
  return schedule;
}

/** Finds the earlier run, and returns what stands in for the solver. */
export async function replanner(
  store: Store,
  own: RunRef,
  day: Day,
  { run, ...disruption }: ReplanRequest,
): Promise<(options: SolveOptions) => Promise<Schedule>> {
  const earlier = await earlierSchedule(store, own, day, run);
  return (options) => replan(day, earlier, { ...disruption, ...options });
}
