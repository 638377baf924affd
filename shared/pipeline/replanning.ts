import { fileError, type InputError } from "../model/errors.ts";
import type { Schedule } from "../model/schedule.ts";
import { fieldAt } from "../model/validate/findings.ts";
import type { PipelineEvent, Summary } from "./event.ts";
import { dayRun, type RunRef, resultKey } from "./keys.ts";
import { refused } from "./problem-sentences.ts";
import { covers, scheduleOf, withEdits } from "./results.ts";
import { outcomeNamed, planOf, requirePlanned } from "./revisions/plans.ts";
import type { Store } from "./store.ts";

const RUN = fieldAt(["replan", "run"]);

function otherDates(dates: string, date: string): InputError {
  return fileError("run-of-other-date", `That run is for ${dates}, and this day is ${date}.`, RUN);
}

/** The run that a day names, whose plan must have the day's date. A study's better schedule stands for a plan. */
export async function replannedRun(store: Store, own: RunRef, date: string, name = own.path): Promise<PipelineEvent> {
  const found = await outcomeNamed(store, own, name);
  const better = found?.type === "studies" && (await scheduleOf(store, found));
  if (better) {
    if (better.date !== date) throw otherDates(better.date, date);
    return found;
  }
  const named = requirePlanned(found, RUN);
  const plan = await planOf(store, named, RUN);
  if (covers(plan, date)) return named;
  const { date: first, until } = plan.summary as Summary;
  throw otherDates(until ? `${first} to ${until}` : first, date);
}

/** The run whose schedule the nurses have, of the plan that a day names. */
export async function runToReplan(store: Store, own: RunRef, date: string, name?: string): Promise<PipelineEvent> {
  const named = await replannedRun(store, own, date, name);
  if (named.type === "studies") return named;
  const plan = await planOf(store, named, RUN);
  const result = plan.type === "period" ? await store.read<PipelineEvent>(resultKey(dayRun(plan, date))) : plan;
  if (!result) throw refused("run-unknown", RUN);
  return withEdits(store, result);
}

export async function scheduleToReplan(store: Store, own: RunRef, date: string, name?: string): Promise<Schedule> {
  const schedule = await scheduleOf(store, await runToReplan(store, own, date, name));
  if (!schedule) throw refused("run-without-schedule", RUN);
  return schedule;
}
