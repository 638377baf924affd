import type { Schedule } from "../shared/model/schedule.ts";
import type { Run } from "./command.ts";
import { readJson, type Verdict } from "./reference.ts";
import type { Figures, Row } from "./results.ts";
import { always, type Bench, figure, rounded, type Target } from "./table.ts";

export const THREADS = ["--threads", 2] as const;

export type Judge = Bench["reference"]["judge"];

export interface Solved {
  run: Run;
  schedule: Schedule;
  verdict: Verdict;
  timing: Figures;
  faults: string[];
}

export function timingOf(run: Run, budget: number): Figures {
  return { "budget s": budget, "wall s": rounded(run.seconds, 2), "peak MB": Math.round(run.peakMegabytes) };
}

/** Solves a day file and has the outside judge score the schedule. */
export function solveAndJudge(bench: Bench, path: string, seconds: number, ...flags: string[]): Promise<Solved> {
  return solveAndJudgeBy(bench.reference.judge, bench, path, seconds, ...flags);
}

export async function solveAndJudgeBy(
  judge: Judge,
  bench: Bench,
  path: string,
  seconds: number,
  ...flags: string[]
): Promise<Solved> {
  const budget = bench.budget(seconds);
  const run = await bench.command("solve", path, ...THREADS, "--seconds", budget, "--format", "json", ...flags);
  const schedule: Schedule = JSON.parse(run.stdout);
  const verdict = judge(readJson(path), schedule);
  const failure = schedule.solver?.failure;
  const faults = failure ? [...verdict.faults, `the solver failed: ${failure}`] : verdict.faults;
  return { run, schedule, verdict, timing: timingOf(run, budget), faults };
}

export function everyVisitMade(rows: Row[]): Target {
  return always("every visit made", rows, (row) => figure(row, "left out") === 0);
}

export function scoreOf({ schedule, verdict }: Solved): Figures {
  return {
    "left out": schedule.unassigned.length,
    objective: rounded(verdict.objective, 6),
    bound: schedule.bound === null ? null : rounded(schedule.bound, 6),
    proved: schedule.status === "optimal",
  };
}

export async function generatedDay(bench: Bench, nurses: number, visits: number): Promise<string> {
  const { stdout } = await bench.command("generate", "--nurses", nurses, "--visits", visits, "--seed", 1);
  return bench.scratch("generated.json", stdout);
}
