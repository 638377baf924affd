import { clock, STEPS_PER_SECOND } from "../effort.ts";
import { Pool } from "../exact/pool.ts";
import { couplesNurses } from "../problem/problem.ts";
import { type Campaign, optionally } from "./campaign.ts";
import { cool, quench } from "./cooling.ts";
import { PROVABLE_VISITS, prove, proveByMip, suitsMip } from "./proving.ts";
import type { Thread } from "./thread.ts";

/** A cooling takes about this many steps for each pair of visits. Time beyond that goes to further coolings. */
const STEPS_PER_PAIR = 20;

/** Up to this many visits, the quench alone finds a good schedule. */
const QUENCHED_VISITS = 15;
const HEAD_START_SHARE = 0.1;
/** By then the search has done its best on a day that suits the MIP. */
const SECONDS_BEFORE_MIP = 0.6;
const RECOMBINING_SHARE = 0.05;
const SETTLING_SHARE = 0.01;
const LEAST_RECOMBINING_SECONDS = 0.6;
const POOL_SIZE = 4000;

/** Searches until the budget is spent, with the exact method beside it if `proves`. */
export async function searchAndProve(campaign: Campaign, proves: boolean): Promise<void> {
  const { problem, budget, threads, incumbent } = campaign;
  const coolingShare = (STEPS_PER_PAIR * Math.max(10, problem.visitCount) ** 2) / STEPS_PER_SECOND / budget.seconds;
  let heat = await quench(campaign);
  const prover = threads[threads.length - 1];
  let proving: Promise<void> | undefined;
  if (proves && budget.spent < 1) {
    await optionally(campaign, prover.run("simpleBound", incumbent.best.leftOut));
    const isAlone = threads.length === 1 || budget.isCounted;
    if (isAlone && needsGoodStart(campaign))
      await cool(campaign, budget.spent + Math.min(HEAD_START_SHARE, coolingShare), heat);
    proving = prove(campaign, prover, isAlone);
    if (isAlone) await proving;
  }

  if (RECOMBINING_SHARE * budget.seconds >= LEAST_RECOMBINING_SECONDS) campaign.pool = new Pool(problem, POOL_SIZE);
  const end = 1 - (couplesNurses(problem) && !budget.isCounted ? polishSeconds(campaign) / budget.seconds : 0);
  let mipAt = proves && suitsMip(campaign) ? SECONDS_BEFORE_MIP / budget.seconds : Infinity;
  for (let spent = budget.spent; spent < end; spent = budget.spent) {
    const coolingsLeft = Math.max(1, Math.floor((end - spent) / coolingShare));
    await round(campaign, coolingsLeft === 1 ? end : spent + (end - spent) / coolingsLeft, heat);
    heat = 1;
    await polish(campaign, threads[0]);
    if (budget.spent < mipAt) continue;
    mipAt = Infinity;
    await proveByMip(campaign, threads[0]);
  }
  await proving;
}

/** Branching on tied nurses is hopeless without a good schedule to beat, and a lone thread hears of none while it proves. */
function needsGoodStart({ problem }: Campaign): boolean {
  return couplesNurses(problem) && problem.visitCount > QUENCHED_VISITS && problem.visitCount <= PROVABLE_VISITS;
}

/** A cooling, and then HiGHS's pick of the best days that any cooling has seen. */
async function round(campaign: Campaign, untilShare: number, heat: number): Promise<void> {
  const { budget, incumbent, pool, threads } = campaign;
  const length = untilShare - budget.spent;
  if (!pool || length * RECOMBINING_SHARE * budget.seconds < LEAST_RECOMBINING_SECONDS)
    return cool(campaign, untilShare, heat);
  await cool(campaign, untilShare - (RECOMBINING_SHARE + SETTLING_SHARE) * length, heat);
  const allowance = budget.upTo(untilShare - SETTLING_SHARE * length);
  const task = { days: pool.best(), best: incumbent.best, allowance };
  const recombined = await optionally(campaign, threads[0].run("recombine", task));
  if (recombined) incumbent.offer(recombined);
  await cool(campaign, untilShare, 0);
}

function polishSeconds({ problem, budget }: Campaign): number {
  return Math.min(budget.seconds / 4, 0.15 + 0.0005 * problem.visitCount);
}

/** The search times only a few tied nurses at once, and the worst visit roughly. */
async function polish(campaign: Campaign, thread: Thread): Promise<void> {
  const { incumbent, budget } = campaign;
  if (!couplesNurses(campaign.problem) || clock() >= budget.deadline) return;
  const polished = await optionally(
    campaign,
    thread.run("polish", { tours: incumbent.best.tours, until: budget.deadline }),
  );
  if (polished) incumbent.offer(polished);
}
