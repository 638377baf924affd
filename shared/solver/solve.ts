import { availableParallelism } from "node:os";
import type { Day } from "../model/day.ts";
import type { SolverReport } from "../model/plan.ts";
import type { Schedule } from "../model/schedule.ts";
import { clock } from "./effort.ts";
import { fitsMip } from "./mip/solve-mip.ts";
import type { Changes, Commitments, Progress, RunOptions, SolveOptions } from "./options.ts";
import { toursOf } from "./plans.ts";
import { compile } from "./problem/compile.ts";
import { Budget } from "./run/budget.ts";
import type { Campaign } from "./run/campaign.ts";
import { asGiven, deliver, type Ending, failed } from "./run/deliver.ts";
import { Incumbent } from "./run/incumbent.ts";
import { Thread } from "./run/thread.ts";
import { runUntilEnd } from "./run/until-end.ts";
import { bestOf } from "./solution.ts";

/** More threads than this add memory and little else. */
const MOST_DEFAULT_THREADS = 8;
const CHECKING_SECONDS_PER_VISIT = 6e-5;

export function defaultSeconds(day: Day): number {
  return day.solver?.seconds ?? Math.min(600, Math.max(10, Math.ceil(day.visits.length / 4)));
}

export function defaultThreads(): number {
  return Math.min(MOST_DEFAULT_THREADS, availableParallelism());
}

/** The best schedule found by the deadline, or sooner once it is proved optimal. It has passed the checker. */
export async function solveDay(day: Day, options: RunOptions = {}, commitments?: Commitments): Promise<Schedule> {
  const began = clock();
  const deadline = began + (options.seconds ?? defaultSeconds(day)) - CHECKING_SECONDS_PER_VISIT * day.visits.length;
  const threadCount = options.threads ?? defaultThreads();
  const threads = Array.from({ length: threadCount }, () => new Thread());
  const method = chooseMethod(day, options, commitments);
  try {
    const campaign = await begin(day, options, commitments, threads, deadline);
    const report = (ending: Ending): SolverReport => ({
      method,
      seed: campaign.seed,
      threads: threadCount,
      seconds: Math.round(1000 * (clock() - began)) / 1000,
      iterations: campaign.steps,
      ...ending,
    });
    const tell = (): void => options.onProgress?.(progressOf(campaign, report({ stoppedBy: "interrupt" })));
    const ending = await runUntilEnd(campaign, method, options.signal, tell);
    return deliver(campaign, report(campaign.failure ? failed(campaign.failure) : ending));
  } finally {
    for (const thread of threads) thread.end();
  }
}

function chooseMethod(day: Day, options: SolveOptions, commitments?: Commitments): SolverReport["method"] {
  const { method = "auto" } = options;
  return commitments || changesOf(options) || (method === "mip" && !fitsMip(day)) ? "search" : method;
}

function changesOf({ start, changeWeight = 0 }: SolveOptions): Changes | undefined {
  return start && changeWeight > 0 ? { earlier: start, changeWeight } : undefined;
}

async function begin(
  day: Day,
  options: RunOptions,
  commitments: Commitments | undefined,
  threads: Thread[],
  deadline: number,
): Promise<Campaign> {
  const problem = compile(day, options.teamSize, commitments ?? changesOf(options));
  const seed = options.seed ?? day.solver?.seed ?? 1;
  const startPlan = options.start ?? commitments?.earlier;
  const start = startPlan ? toursOf(day, problem, startPlan, commitments) : [];
  for (const thread of threads) thread.send({ kind: "problems", problems: [problem] });
  const firsts = await Promise.all(
    threads.map((thread, index) => thread.run("construct", { start, seeds: [seed, index], deadline })),
  );
  const given = options.start && !commitments ? asGiven(day, problem, options.start) : null;
  const incumbent = new Incumbent(problem, bestOf(given ? [...firsts, given] : firsts));
  for (const thread of threads) thread.onFinding = (finding) => incumbent.learn(finding);
  return {
    day,
    commitments,
    problem,
    threads,
    incumbent,
    budget: new Budget(deadline, options.iterations, options.reserve),
    seed,
    hasStart: start.length > 0,
    steps: 0,
  };
}

function progressOf(campaign: Campaign, report: SolverReport): Progress {
  const { problem, incumbent } = campaign;
  return {
    seconds: report.seconds,
    objective: incumbent.best.cost * problem.objectivePerCost,
    unassignedVisits: incumbent.unassignedVisits,
    bound: incumbent.proof().bound,
    schedule: () => deliver(campaign, report),
  };
}
