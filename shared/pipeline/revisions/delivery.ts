import { sum } from "../../model/lists.ts";
import type { Period } from "../../model/period.ts";
import type { PlannedDay } from "../../model/period-result.ts";
import { fileOf, resultOfRevision } from "../../planning/revise/revisions.ts";
import { countsToTell } from "../../report/key-figures.ts";
import { planFile } from "../../report/period/files.ts";
import { deliverSchedule } from "../day-delivery.ts";
import type { PipelineEvent, Run, Summary } from "../event.ts";
import type { Job } from "../job.ts";
import { dayRun, publishedKey, type RunRef, resultKey, runFolder, wholePlanRun } from "../keys.ts";
import { deliverPlan } from "../periods/delivery.ts";
import { planKey } from "../periods/work.ts";
import { mapToDraw } from "../stack-map.ts";
import type { Store } from "../store.ts";
import type { Log } from "./log.ts";

/** Revisions may finish their files in any order. */
async function advancePublished(store: Store, ref: RunRef, event: PipelineEvent): Promise<void> {
  const stepOf = (outcome: PipelineEvent | undefined): number => outcome?.revision?.step ?? 0;
  await store.update<PipelineEvent>(publishedKey(ref), (current) =>
    current && stepOf(current) >= stepOf(event) ? current : event,
  );
}

/** Writes every file of the revision that the upload has made, and returns the run's outcome. */
export async function deliverRevision(job: Job, log: Log): Promise<PipelineEvent> {
  const { store, run } = job;
  const { plan } = log;
  const step = log.positionOf(run);
  const { date, edited, studies, warnings } = log.steps[step];
  const revision = await log.revisionOf(log.steps[step]);
  const [file, result] = [fileOf(revision), resultOfRevision(revision)];
  const whole: Run = "days" in result && date ? { ...run, ...wholePlanRun(run) } : run;
  const mark = { number: revision.number, step, plan, folder: runFolder(whole) };
  const [nursesToTell, patientsToTell] = countsToTell(result.toTell ?? []);
  const visitsDisturbed =
    revision.number > log.steps[step - 1].number ? sum(revision.effects ?? [], ({ disturbed }) => disturbed) : 0;
  const marked = (event: PipelineEvent): PipelineEvent => ({
    ...event,
    summary: {
      ...(event.summary as Summary),
      nursesToTell,
      patientsToTell,
      visitsDisturbed: visitsDisturbed || undefined,
    },
    revision: mark,
  });
  const deliverDay = async (
    { day, schedule }: Omit<PlannedDay, "date">,
    own: typeof warnings,
  ): Promise<PipelineEvent> => {
    const event = await deliverSchedule(job, { day, warnings: own, reading: schedule.reading }, schedule, edited);
    return marked({ ...event, edited, studies });
  };

  let event: PipelineEvent;
  if ("days" in result) {
    await store.putIfUnchanged({ ...planFile(result), path: planKey(whole) });
    const work = { period: file as Period, warnings: revision.warnings, effects: revision.effects, revision: mark };
    const ofPlan = await deliverPlan(store, whole, work, result, await mapToDraw(revision.reading));
    const shown = result.days.find((day) => day.date === date);
    event = shown ? await deliverDay(shown, warnings) : marked(ofPlan);
    const [own, all] = [event.summary, ofPlan.summary] as Summary[];
    own.visitsLeftOutOnOtherDays = all.visitsLeftOut - own.visitsLeftOut || undefined;
    for (const day of result.days) {
      const outcome = day === shown ? event : await store.read<PipelineEvent>(resultKey(dayRun(whole, day.date)));
      await advancePublished(store, dayRun(plan, day.date), outcome as PipelineEvent);
    }
  } else {
    event = await deliverDay({ day: file, schedule: result }, edited ? warnings : revision.warnings);
    await advancePublished(store, plan, event);
  }
  if (edited) await advancePublished(store, edited, event);
  return event;
}
