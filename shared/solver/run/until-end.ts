import type { SolverReport } from "../../model/plan.ts";
import { clock } from "../effort.ts";
import type { Campaign } from "./campaign.ts";
import { type Ending, failed } from "./deliver.ts";
import { solveAsMip } from "./proving.ts";
import { searchAndProve } from "./strategy.ts";

/** How long after the deadline a stage's last result is waited for. */
const RESULT_GRACE_SECONDS = 0.25;
const LONGEST_TIMER_SECONDS = 2 ** 31 / 1000 - 1;

/** Runs a method until a proof, the deadline, an interrupt or a failure, and calls `tell` on each improvement. */
export function runUntilEnd(
  campaign: Campaign,
  method: SolverReport["method"],
  signal: AbortSignal | undefined,
  tell: () => void,
): Promise<Ending> {
  const { incumbent, budget, threads, problem } = campaign;
  return new Promise((resolve, reject) => {
    let timer: NodeJS.Timeout | undefined;
    const interrupt = (): void => end({ stoppedBy: "interrupt" });
    let hasEnded = false;
    function end(ending: Ending): void {
      hasEnded = true;
      clearTimeout(timer);
      signal?.removeEventListener("abort", interrupt);
      incumbent.onChange = () => {};
      resolve(ending);
    }
    function watchDeadline(): void {
      if (incumbent.unassignedVisits === 0) budget.releaseReserve();
      const wait = Math.min(LONGEST_TIMER_SECONDS, budget.deadline + RESULT_GRACE_SECONDS - clock());
      clearTimeout(timer);
      timer = setTimeout(() => end({ stoppedBy: "deadline" }), 1000 * Math.max(0, wait));
    }
    incumbent.onChange = () => {
      watchDeadline();
      try {
        tell();
      } catch (error) {
        reject(error);
        interrupt();
      }
      if (incumbent.proof().status === "optimal") end({ stoppedBy: "proof" });
    };
    signal?.addEventListener("abort", interrupt);
    incumbent.onChange();
    if (signal?.aborted) interrupt();
    if (problem.groups.length === 0) end({ stoppedBy: "deadline" });
    if (hasEnded) return;
    const work =
      method === "mip"
        ? solveAsMip(campaign, threads[0], budget.deadline)
        : searchAndProve(campaign, method === "auto");
    work.then(
      () => end({ stoppedBy: budget.isCounted && clock() < budget.deadline ? "iterations" : "deadline" }),
      (error) => end(failed(error)),
    );
  });
}
