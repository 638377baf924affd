import type { StudyOptions } from "../../shared/planning/run-scenarios.ts";
import type { Failed } from "../../shared/planning/scenario.ts";
import { failureSentence, scenarioName } from "../../shared/report/studies/study-sentences.ts";
import { budgetOf, outputSeconds, secondsLeft } from "./budget.ts";
import { prepareFolder } from "./files.ts";
import type { LoadedDay } from "./input.ts";
import { interruptSignal } from "./interrupt.ts";
import { printJson, tell } from "./output.ts";
import { withProgress } from "./progress.ts";
import type { ReadFlags } from "./read-flags.ts";

export interface StudyFlags extends ReadFlags, Pick<StudyOptions, "seconds" | "threads" | "seed"> {
  format: "text" | "json";
  out?: string;
}

/** Runs a study of so many scenarios within the command's budget, under a progress line and open to Ctrl-C. */
export async function studyInTime<Study>(
  { day, mapSeconds }: LoadedDay,
  scenarios: number,
  { seconds: given, threads, seed, out }: StudyFlags,
  study: (options: StudyOptions) => Promise<Study>,
): Promise<Study> {
  if (out !== undefined) await prepareFolder(out);
  const signal = interruptSignal();
  const { defaultStudySeconds } = await import("../../shared/planning/run-scenarios.ts");
  const budget = budgetOf(given, defaultStudySeconds(day, scenarios), mapSeconds);
  const reserve = outputSeconds(day.visits.length * scenarios, out !== undefined);
  const seconds = secondsLeft(budget, Math.min(reserve, budget / 2));
  return withProgress(budget, (show) =>
    study({ seconds, threads, seed, signal, onProgress: ({ scenario }) => show(scenarioName(scenario)) }),
  );
}

export function printStudyJson(study: { failed: Failed[] }): void {
  printJson(study);
  for (const failure of study.failed) tell(`warning: ${failureSentence(failure)}`);
}
