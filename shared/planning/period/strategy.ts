import { sum } from "../../model/lists.ts";
import type { PeriodPlan } from "../../model/period-result.ts";
import { STEPS_PER_SECOND } from "../../solver/effort.ts";
import { bestOf, leavesOutLess } from "../../solver/solution.ts";
import { rotaOfPeriod } from "../rota.ts";
import { cool, polish } from "./cooling.ts";
import { draftFrom, greedyDraft } from "./first-draft.ts";
import { ledDraft } from "./lead-day.ts";
import type { PeriodSearch, Scored } from "./search.ts";

/** A cooling takes about this many steps for each pair of a day's visits. Time beyond that goes to further coolings. */
const STEPS_PER_PAIR = 30;
/** How far into a cooling a draft begins that is worth keeping. */
const WARM_PROGRESS = 0.5;
/** The shares of a cooling's time by which the heat is gone, and by which the trials after it end. */
const STAGES = [[0.85, 1]];
const STAGES_WITH_SERIES = [
  [0.25, 0.65],
  [0.85, 1],
];

/** A quick lead gets this share of the budget. A full one is worth its time unless that is dearer than the rota by so much. */
const PROBE_SHARE = 0.15;
const PROMISING = 1.15;

/** Where visits can change their days, more of the time goes to that, and the days then settle once more. */
async function improve(search: PeriodSearch, first: Scored, untilShare: number, firstProgress: number): Promise<void> {
  const began = search.budget.spent;
  const after = (share: number): number => began + share * (untilShare - began);
  const stages = search.horizon.series.length === 0 ? STAGES : STAGES_WITH_SERIES;
  let current = first;
  for (const [stage, [coolUntil, polishUntil]] of stages.entries()) {
    const cooled = await cool(search, current, after(coolUntil), stage === 0 ? firstProgress : WARM_PROGRESS);
    current = await polish(search, bestOf([cooled, current]), after(polishUntil));
  }
}

/** A rota whose days have different rounds is a worse start than none, since passes take long to make them agree. */
async function isWorthKeeping(search: PeriodSearch, rota: Scored): Promise<boolean> {
  const probe = search.hasTimeUntil(1) && (await ledDraft(search, search.budget.spent + PROBE_SHARE));
  if (!probe) return true;
  const { leftOut, cost } = search.offer(probe);
  return leavesOutLess(rota.leftOut, leftOut) || cost > PROMISING * rota.cost;
}

/** The best of the starts, or else the period's own rota. Undefined where a fresh draft promises more. */
async function givenDraft(search: PeriodSearch, starts: PeriodPlan[] | undefined): Promise<Scored | undefined> {
  const rota = starts ? undefined : rotaOfPeriod(search.horizon.period);
  for (const start of rota ? [rota] : (starts ?? [])) search.offer(await draftFrom(search, start));
  const given = search.best;
  return rota && given && !(await isWorthKeeping(search, given)) ? undefined : given;
}

/** Searches until the budget is spent: one cooling, or on a small period many, each from a fresh draft. */
export async function searchUntilEnd(search: PeriodSearch, starts: PeriodPlan[] | undefined): Promise<void> {
  const { budget, horizon, crew } = search;
  const steps = STEPS_PER_PAIR * sum(horizon.days, ({ problem }) => Math.max(3, problem.visitCount) ** 2);
  const coolingShare = steps / (STEPS_PER_SECOND * crew.size * budget.seconds);
  let given = await givenDraft(search, starts);
  while (!search.best || search.hasTimeUntil(1)) {
    const left = 1 - budget.spent;
    const untilShare = 1 - left * (1 - 1 / Math.max(1, Math.floor(left / coolingShare)));
    const warm = given?.draft ?? (await ledDraft(search, untilShare));
    const first = search.offer(warm ?? (await greedyDraft(search)));
    // The last cooling is the last chance for a rota that has stayed ahead.
    await improve(
      search,
      untilShare >= 1 && warm ? (search.best as Scored) : first,
      untilShare,
      warm ? WARM_PROGRESS : 0,
    );
    given = undefined;
  }
}
