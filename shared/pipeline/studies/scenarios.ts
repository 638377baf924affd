import type { Day } from "../../model/day.ts";
import { InputError } from "../../model/errors.ts";
import { fieldAt } from "../../model/validate/findings.ts";
import type { Scenario } from "../../planning/scenario.ts";
import { planStudies, solveScenario } from "../../planning/studies.ts";
import { defaultSeconds } from "../../solver/solve.ts";
import { type Invocation, secondsFor, threadsFor } from "../budget.ts";
import type { Run } from "../event.ts";
import { collectGarbage } from "../garbage.ts";
import { dayKey } from "../keys.ts";
import type { Attempt } from "../machine/attempt.ts";
import { stored } from "../machine/stored.ts";
import { logger } from "../observe.ts";
import { refused } from "../problem-sentences.ts";
import { numberSetting } from "../settings.ts";
import { isReplaced } from "../standing.ts";
import { jsonFile, type Store } from "../store.ts";
import { scenariosKey, solvedKey } from "./keys.ts";
import { recordRejection } from "./result.ts";

export type StudyPlan = Record<string, Scenario>;

/** The names leave the bucket. A seed's own id holds a number from the file, so seeds are named by their position. */
function byName(scenarios: Scenario[]): StudyPlan {
  let seeds = 0;
  return Object.fromEntries(
    scenarios.map((scenario) => [scenario.study === "seeds" ? `seed-run-${++seeds}` : scenario.id, scenario]),
  );
}

/** Stores the scenarios and returns their names. A request that cannot be met is rejected, and has none. */
export async function plan(store: Store, run: Run): Promise<string[]> {
  const day = await stored<Day>(store, dayKey(run));
  try {
    refuseSeedsForReplan(day);
    const scenarios: StudyPlan = byName(planStudies(day));
    await store.put(jsonFile(scenariosKey(run), scenarios));
    return Object.keys(scenarios);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    await recordRejection(store, run, error.problems);
    return [];
  }
}

function refuseSeedsForReplan({ replan, studies }: Day): void {
  if (!replan || !studies?.seeds) return;
  throw refused("seeds-in-replan", fieldAt(["studies", "seeds"]));
}

export async function solve(store: Store, run: Run, id: string, invocation: Invocation): Promise<Attempt> {
  const key = solvedKey(run, id);
  if ((await store.head(key)) || (await isReplaced(store, run))) return { scenario: id };
  const [day, scenarios] = await Promise.all([
    stored<Day>(store, dayKey(run)),
    stored<StudyPlan>(store, scenariosKey(run)),
  ]);
  await collectGarbage();
  const seconds = secondsFor(invocation, numberSetting("solveSeconds") ?? defaultSeconds(day), day.visits.length);
  const threads = threadsFor(invocation, day);
  logger.info("Solving a scenario", { seconds, threads });
  await store.put(jsonFile(key, await solveScenario(day, scenarios[id], { seconds, threads })));
  return { scenario: id };
}
