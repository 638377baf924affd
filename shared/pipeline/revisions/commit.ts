import { sum } from "../../model/lists.ts";
import { placedVisits } from "../../model/plan.ts";
import type { Revision } from "../../model/revision.ts";
import type { Revised, ReviseOptions } from "../../planning/revise/revise.ts";
import { revise } from "../../planning/revise/revise.ts";
import { roadsFiles } from "../../report/roads-file.ts";
import { secondsFor, threadsFor } from "../budget.ts";
import type { PipelineEvent } from "../event.ts";
import { collectGarbage } from "../garbage.ts";
import type { Job } from "../job.ts";
import { type RunRef, roadsKey, runFolder } from "../keys.ts";
import { logger } from "../observe.ts";
import { roadsOf } from "../reading.ts";
import { numberSetting } from "../settings.ts";
import { firstRevisionOf } from "./first.ts";
import { Log, type Showing } from "./log.ts";

/** Each further attempt follows another upload's revision. After these the message comes again. */
const MOST_ATTEMPTS = 12;
/** More than a revision takes of its own accord. */
const AMPLE_SECONDS = 10;

export type Applied = Showing & { revision: Revision };

/** What an upload asks of a plan. */
export interface Change {
  plan: PipelineEvent;
  /** The plan's first revision, if it has been read already. */
  first?: Revision;
  /** It is called again if another upload comes first. */
  apply(head: Revision, log: Log): Promise<Applied>;
}

/** `revise`, within the time and the memory of the function. */
export function reviseInTime({ invocation }: Job, head: Revision, log: Log, options: ReviseOptions): Promise<Revised> {
  const visits = sum(head.schedules, (schedule) => placedVisits(schedule).length);
  const most = secondsFor(invocation, numberSetting("solveSeconds") ?? AMPLE_SECONDS, visits);
  return revise(head, {
    ...options,
    seconds: most < AMPLE_SECONDS ? most : undefined,
    threads: threadsFor(invocation, head.file),
    recall: (number) => log.recall(number),
  });
}

/** Every run has the road times of its schedule, for a re-plan to start from. */
async function takeRoads({ store, run }: Job, makers: RunRef[], { reading }: Revision): Promise<void> {
  if (!reading?.roads || (await store.head(roadsKey(run)))) return;
  for (const maker of makers.toReversed()) {
    const roads = await roadsOf(store, maker);
    if (roads?.id === reading.roads.id) return store.putFiles(runFolder(run), roadsFiles(roads));
  }
}

/** Makes the change on the plan's last revision, once. Returns the log that has it. */
export async function commit(job: Job, { plan, first, apply }: Change): Promise<Log> {
  const { store, run } = job;
  for (let attempts = 0; ; attempts++) {
    const log = await Log.of(store, plan);
    if (log.positionOf(run) > 0) return log;
    if (attempts === MOST_ATTEMPTS) throw Object.assign(new Error("Others came first."), { name: "BusyPlanError" });
    logger.info("Revising", { steps: log.steps.length, attempts });
    await collectGarbage();
    const last = log.steps.at(-1);
    const head = last ? await log.revisionOf(last) : (first ?? (await firstRevisionOf(job, plan)));
    const { revision, ...showing } = await apply(head, log);
    await takeRoads(job, [plan, ...log.steps], revision);
    const beginning = last ? [] : [await log.stepFor(plan, head, { warnings: [] })];
    await log.append(run, [...beginning, await log.stepFor(run, revision, showing)]);
  }
}
