import { withGainedFields } from "../../checker/build-schedule.ts";
import type { Day } from "../../model/day.ts";
import { eachWithReading } from "../../model/reading-record.ts";
import type { Schedule } from "../../model/schedule.ts";
import { isProvable } from "../../planning/after-history.ts";
import { isBetter, proofFrom } from "../../planning/ranking.ts";
import type { Outcome, Solved } from "../../planning/scenario.ts";
import { mergeStudies } from "../../planning/studies.ts";
import { scheduleFiles } from "../../report/files.ts";
import { studyFiles } from "../../report/studies/files.ts";
import { studyHeadlines } from "../../report/studies/text.ts";
import { mainFiles, type PipelineEvent, type Run } from "../event.ts";
import { dayKey, scheduleKey } from "../keys.ts";
import type { Attempt } from "../machine/attempt.ts";
import { stored } from "../machine/stored.ts";
import { type Notice, studyNotice } from "../notices.ts";
import { logger } from "../observe.ts";
import { isFinal, recordResult } from "../results.ts";
import { isReplaced } from "../standing.ts";
import { jsonFile, type Store } from "../store.ts";
import type { Findings } from "./email.ts";
import { findingsKey, scenariosKey, solvedKey, studiesFolder, studiesResultKey } from "./keys.ts";
import { studiesEvent } from "./result.ts";
import type { StudyPlan } from "./scenarios.ts";

/** Writes the studies' files from the scenarios that were solved, and then their result. */
export async function merge(store: Store, run: Run, attempts: Attempt[]): Promise<void> {
  if (isFinal(await store.read<PipelineEvent>(studiesResultKey(run)))) return;
  const superseded = await isReplaced(store, run);
  await recordResult(store, superseded ? studiesEvent(run, "superseded") : await writeFiles(store, run, attempts));
}

async function writeFiles(store: Store, run: Run, attempts: Attempt[]): Promise<PipelineEvent> {
  const day = await stored<Day>(store, dayKey(run));
  const outcomes = await outcomesOf(store, run, attempts);
  const studies = mergeStudies(day, outcomes);
  const problems = outcomes.flatMap((outcome, index) => noticesFor(attempts[index].scenario, outcome));
  if (problems.length > 0)
    logger.warn("Scenarios failed", { problems, errors: attempts.flatMap(({ error }) => error ?? []) });
  if (studies.failed.length === outcomes.length) throw Object.assign(new Error(), { name: "EveryScenarioFailed" });

  const own = await stored<Schedule>(store, scheduleKey(run));
  const { staffing, tradeoffs, seeds } = studies;
  if (staffing) staffing.rows = eachWithReading(staffing.rows, own.reading);
  if (tradeoffs) tradeoffs.points = eachWithReading(tradeoffs.points, own.reading);
  const best = seeds && bestSchedule(day, own, seeds.schedule);
  const files = [
    ...studyFiles(day, studies),
    ...(best
      ? await scheduleFiles(day, { ...withGainedFields(day, best.schedule), origin: { path: run.path, run: run.run } })
      : []),
  ];
  const findings: Findings = { date: day.date, conclusions: studyHeadlines(studies), seedsImproved: best?.improved };
  await Promise.all([store.putFiles(studiesFolder(run), files), store.put(jsonFile(findingsKey(run), findings))]);
  return {
    ...studiesEvent(run, problems.length > 0 ? "partial" : "solved"),
    files: mainFiles(studiesFolder(run), files),
    studies: [...new Set(outcomes.map(({ scenario }) => scenario.study))],
    ...(problems.length > 0 && { problems, problemCount: problems.length }),
  };
}

/** What is in the bucket counts, even if its Lambda was reported as failed after storing it. */
async function outcomesOf(store: Store, run: Run, attempts: Attempt[]): Promise<Outcome[]> {
  const scenarios = await stored<StudyPlan>(store, scenariosKey(run));
  const outcomes: Outcome[] = [];
  for (const { scenario: id, error = "NotSolved" } of attempts) {
    const solved = await store.getJson<Solved>(solvedKey(run, id));
    outcomes.push(solved?.value ?? { scenario: scenarios[id], error });
  }
  return outcomes;
}

/** The run's own schedule competes with the seeds', so that asking for seeds never gives a worse one. */
function bestSchedule(day: Day, own: Schedule, seeded: Schedule): { schedule: Schedule; improved: boolean } {
  const improved = isBetter(seeded, own);
  const best = improved ? seeded : own;
  const proofs = own.history && !isProvable(day, own.history) ? [own] : [own, seeded];
  return { schedule: { ...best, ...proofFrom(best, proofs), history: own.history, reading: own.reading }, improved };
}

function noticesFor(name: string, outcome: Outcome): Notice[] {
  if ("error" in outcome) return [studyNotice("scenario-failed", name)];
  return outcome.schedule.solver?.stoppedBy === "failure" ? [studyNotice("scenario-cut-short", name)] : [];
}
