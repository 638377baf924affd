import type { Tour } from "../../solver/tour.ts";
import type { Turn } from "./crew.ts";
import type { Draft } from "./draft.ts";
import type { PeriodSearch } from "./search.ts";

/** Takes tours into a draft, whatever rules they break, and makes what it can of them. */
export async function adopt(search: PeriodSearch, draft: Draft, tours: Tour[][], softness: number): Promise<Draft> {
  const turn: Turn = { softness, repair: "trim", allowance: search.steps(0) };
  const given = { ...draft, days: draft.days.map((own, day) => ({ ...own, tours: tours[day] })) };
  const changed = search.days.filter((day) => tours[day] !== draft.days[day].tours);
  // Each day is first taken as if it came first, or the work that another is about to lose would stand in its way.
  const taken = await search.crew.revise(given, changed, { ...turn, putFirst: [...search.horizon.nurses.keys()] });
  let mended = await search.reconcile(taken, turn);
  for (const day of search.days) {
    if (mended.days[day].leftOut.length > 0)
      mended = await search.crew.revise(mended, [day], { ...turn, repair: "complete" });
  }
  return mended;
}
