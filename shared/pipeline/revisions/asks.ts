import type { StatedAsks } from "../../formats/sheets/ask-rows.ts";
import { type CodedProblem, InputError, type InputProblem, isCoded, refusal } from "../../model/errors.ts";
import { fieldAt } from "../../model/validate/findings.ts";
import { momentAt } from "../../planning/revise/moments.ts";
import type { PipelineEvent, Summary } from "../event.ts";
import type { Job } from "../job.ts";
import { refused } from "../problem-sentences.ts";
import { planResultOf } from "../results.ts";
import { type Applied, type Change, reviseInTime } from "./commit.ts";
import { isPlannedAgain, latestIn, outcomeNamed, planOf, requirePlanned } from "./plans.ts";

const RUN = fieldAt(["revise", "run"]);
const OPTION = /^(now|away|back|hours|actual|late|missed|cancel|told|undo)$/;

function inAsks(problem: InputProblem): CodedProblem {
  const code = isCoded(problem) ? problem.code : problem.path === "undo" ? "cannot-undo" : "cannot-revise";
  return { ...problem, ...fieldAt(OPTION.test(problem.path) ? ["revise", problem.path] : ["revise"]), code };
}

/** Tomorrow's plan may be the latest, so the first date that the file names decides, or else today's. */
async function latestPlan({ store, run }: Job, asks: StatedAsks): Promise<PipelineEvent> {
  const { away = [], back = [], hours = [], now = "" } = asks;
  const latest = await latestIn(store, run);
  if (!latest) throw refused("plan-unknown", RUN);
  const times = [...away, ...back, ...hours].map((ask) => /=([^=]*)$/.exec(ask)?.[1]);
  if (times.length === 0 && !(asks.actual ?? asks.late ?? asks.missed ?? asks.cancel)) return latest;
  const date =
    /\d{4}-\d\d-\d\d/.exec([...times, now].join(" "))?.[0] ??
    momentAt(Date.now(), (await planResultOf(store, latest))?.timeZone ?? "UTC").date;
  return (await latestIn(store, run, date)) ?? latest;
}

/** A file of changes, for the plan that it names. */
export async function readAsks(job: Job, stated: StatedAsks): Promise<Change> {
  const { store, run } = job;
  const { run: name, ...asks } = stated;
  const { now: _, undo, ...lists } = asks;
  if (!undo && Object.values(lists).flat().length === 0) throw refused("nothing-asked", fieldAt(["revise"]));
  const named =
    name === undefined ? await latestPlan(job, stated) : requirePlanned(await outcomeNamed(store, run, name), RUN);
  const plan = await planOf(store, named, RUN);
  const { date, until = date } = plan.summary as Summary;
  if (await isPlannedAgain(store, plan, until)) throw refused("plan-outdated", RUN);
  let seen = name?.includes(named.run) ? named.revision?.number : undefined;
  return {
    plan,
    async apply(head, log): Promise<Applied> {
      // These two speak of the revision that their sender saw.
      seen ??= head.number;
      if ((undo || asks.told?.length) && seen !== head.number)
        throw refused("revised-since", fieldAt(["revise", undo ? "undo" : "told"]));
      const { revision } = await reviseInTime(job, head, log, asks).catch((error: unknown) =>
        Promise.reject(error instanceof InputError ? refusal(error.problems.map(inAsks)) : error),
      );
      return { revision, warnings: [] };
    },
  };
}
