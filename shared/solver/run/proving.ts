import { type Allowance, clock, OPERATIONS_PER_STEP, STEPS_PER_SECOND } from "../effort.ts";
import { planOf, toursOf } from "../plans.ts";
import { solutionOf } from "../solution.ts";
import { type Campaign, optionally } from "./campaign.ts";
import type { Thread } from "./thread.ts";

/** Up to this many visits a proof is likely enough to deserve a thread for the whole run. */
export const PROVABLE_VISITS = 45;
/** Beyond that, the share of one thread's time that a bound may take. */
const BOUNDING_SHARE = 0.4;
/** A useful bound takes about this many rounds of pricing for each visit. */
const PRICINGS_PER_VISIT = 5;
const OPERATIONS_PER_SECOND = STEPS_PER_SECOND * OPERATIONS_PER_STEP;
const MOST_OPERATIONS_PER_PRICING = 2e7;
/** The MIP proves days this small on which the exact method has no grid, or breaks blunt its bounds. */
const MIP_VISITS = 12;
/** Of what is left of the budget. */
const MIP_SHARE = 0.8;
/** Of a lone thread's time, for the exact method: without and with the MIP to follow. */
const LONE_SHARE = 0.7;
const LONE_SHARE_BEFORE_MIP = 0.3;

/** HiGHS stops by the clock, which a repeatable run must not depend on. */
export function suitsMip({ problem, budget }: Campaign): boolean {
  return problem.visitCount <= MIP_VISITS && !budget.isCounted;
}

/** Runs the exact method on a thread, for the share of the budget that the day's size deserves. */
export async function prove(campaign: Campaign, thread: Thread, isAlone: boolean): Promise<void> {
  const { problem, budget, incumbent } = campaign;
  const loneShare = suitsMip(campaign) ? LONE_SHARE_BEFORE_MIP : LONE_SHARE;
  const share = problem.visitCount > PROVABLE_VISITS ? BOUNDING_SHARE : isAlone ? loneShare : 1;
  const allowance: Allowance = budget.upTo(budget.spent + share * (1 - budget.spent));
  const affordable = (share * budget.seconds * OPERATIONS_PER_SECOND) / (PRICINGS_PER_VISIT * problem.visitCount);
  const operationsPerPricing = Math.min(MOST_OPERATIONS_PER_PRICING, affordable);
  await optionally(campaign, thread.run("prove", { start: incumbent.best, allowance, operationsPerPricing }));
}

/** Lends a thread of the search to the MIP, for most of the time that is left. */
export async function proveByMip(campaign: Campaign, thread: Thread): Promise<void> {
  const { budget } = campaign;
  const { until } = budget.upTo(budget.spent + MIP_SHARE * (1 - budget.spent));
  await optionally(campaign, solveAsMip(campaign, thread, until));
}

export async function solveAsMip(
  { day, problem, incumbent, seed }: Campaign,
  thread: Thread,
  until: number,
): Promise<void> {
  if (clock() >= until) return;
  const { plan, proof } = await thread.run("mip", {
    day,
    start: planOf(day, problem, incumbent.best.tours),
    seed,
    until,
  });
  if (!plan) return;
  const solution = solutionOf(problem, toursOf(day, problem, plan));
  const { leftOut } = solution;
  incumbent.offer(solution);
  if (proof.leastUnassignedProved) incumbent.learn({ kind: "leastLeftOut", leftOut });
  const cost = proof.status === "optimal" ? solution.cost : (proof.bound ?? 0) / problem.objectivePerCost;
  incumbent.learn({ kind: "bound", leftOut, cost });
}
