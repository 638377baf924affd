import { setImmediate as breathe } from "node:timers/promises";
import { DAYS_PER_WEEK } from "../../model/dates.ts";
import { clock } from "../../solver/effort.ts";
import { toursByNurse } from "../../solver/solution.ts";
import type { Tour } from "../../solver/tour.ts";
import { Deal } from "./deal.ts";
import type { Draft } from "./draft.ts";
import type { PeriodSearch } from "./search.ts";

/** About as many swaps are tried in the time of one step of the day's search. */
const SWAPS_PER_STEP = 10;
const SETTLING_PROGRESS = 0.85;
const SWAPS_PER_LOOK = 2000;
/** More than so many for each pair of rounds on a day find nothing new. */
const MOST_SWAPS_PER_PAIR = 150;

/** Temperatures, in new faces of one day. */
export const DEAL_AFRESH: [number, number] = [6, 0.5];
export const DEAL_AGAIN: [number, number] = [2, 0.5];

/** Hands each day's rounds to the nurses whom they suit over the whole period, until a share of the budget is spent. */
export async function dealRounds(
  search: PeriodSearch,
  draft: Draft,
  rounds: Tour[][][],
  [hot, cold]: [number, number],
  untilShare: number,
): Promise<Tour[][]> {
  const { horizon, budget, random, signal } = search;
  const deal = new Deal(horizon, draft, rounds, random);
  const { until, steps } = budget.upTo(untilShare);
  const pairs = horizon.days.reduce((total, { nurses }) => total + nurses.length ** 2, 0);
  // A swap is made in every week, so it takes and changes that much more.
  const weeks = Math.max(1, horizon.days.length / DAYS_PER_WEEK);
  const swaps = Math.min(SWAPS_PER_STEP * steps, MOST_SWAPS_PER_PAIR * pairs) / weeks;
  const began = clock();
  let done = 0;
  for (let progress = 0; progress < 1 && swaps > 0 && !signal?.aborted && clock() < until; ) {
    const count = Math.ceil(Math.min(SWAPS_PER_LOOK / weeks, swaps / 20));
    deal.anneal(count, weeks * hot * (cold / hot) ** progress, progress > SETTLING_PROGRESS);
    done += count;
    progress = Math.max(done / swaps, budget.isCounted ? 0 : (clock() - began) / (until - began));
    await breathe();
  }
  budget.count({ until, steps: Math.ceil((weeks * done) / SWAPS_PER_STEP) });
  return horizon.days.map((_, day) => deal.toursOf(day));
}

/** A draft's own rounds: for each day, the tours of each nurse. */
export function roundsOf({ horizon }: PeriodSearch, { days }: Draft): Tour[][][] {
  return horizon.days.map(({ problem }, day) => {
    const byNurse = toursByNurse(problem, days[day].tours);
    return problem.nurses.map((_, nurse) => byNurse.get(nurse) ?? []);
  });
}
